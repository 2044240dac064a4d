;;; Delayed evaluation.

(define-module (guile promises)
  #:effects computes
  #:use-module (guile internal promise)
  #:use-module (guile internal arguments)
  #:export (delay make-promise force promise?))

(define-syntax-rule (delay expression)
  "Return a promise to evaluate EXPRESSION when it is first forced."
  (make-delayed (lambda () expression)))

(define (make-promise thunk)
  "Return a promise to call THUNK when it is first forced."
  (if (thunk? thunk) (make-delayed thunk) (wrong-type-argument "make-promise" 1 thunk)))

(define (force promise)
  "Return the value of PROMISE, computing it if this is the first time."
  (force-promise promise))

(define (promise? x)
  "Return #t if X is a promise."
  (is-promise? x))
