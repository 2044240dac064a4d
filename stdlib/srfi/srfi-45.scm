;;; SRFI 45: lazy algorithms in bounded space.

(define-module (srfi srfi-45)
  #:use-module (guile internal promise)
  #:export (lazy eager)
  #:re-export (delay force promise?))

(define-syntax-rule (lazy expression)
  "Like (delay (force EXPRESSION)), but a chain of these is forced in constant space."
  (make-lazy (lambda () expression)))

(define (eager value)
  "Return a promise that has VALUE already."
  (make-eager value))
