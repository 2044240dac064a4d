;;; Promises, of one kind for the core, SRFI 45 and R7RS.

(define-module (guile internal promise)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:use-module (guile internal arguments)
  #:export (make-delayed make-lazy make-eager is-promise? promise-done? force-promise))

;; The state is (done . value), (delayed . thunk), or (lazy . thunk), whose thunk gives
;; another promise.  The two then share one state, so a chain of them takes no space.
(define-record-type <promise>
  (promise-in state)
  is-promise?
  (state promise-state set-promise-state!))

(set-record-type-printer! <promise>
  (lambda (promise port)
    (display "#<promise " port)
    (write (cdr (promise-state promise)) port)
    (display ">" port)))

(define (make-delayed thunk) (promise-in (cons 'delayed thunk)))
(define (make-lazy thunk) (promise-in (cons 'lazy thunk)))
(define (make-eager value) (promise-in (cons 'done value)))

(define (promise-done? promise)
  (eq? (car (promise-state promise)) 'done))

(define (checked promise)
  (if (is-promise? promise) promise (wrong-type-argument "force" 1 promise)))

(define (force-promise promise)
  (let ((kind (car (promise-state (checked promise))))
        (content (cdr (promise-state promise))))
    (if (eq? kind 'done)
        content
        (let* ((result (content))
               (state (promise-state promise)))
          (cond ((eq? (car state) 'done))  ;the thunk forced it, and that value stands
                ((eq? kind 'delayed)
                 (set-car! state 'done)
                 (set-cdr! state result))
                (else
                 (set-car! state (car (promise-state (checked result))))
                 (set-cdr! state (cdr (promise-state result)))
                 (set-promise-state! result state)))
          (force-promise promise)))))
