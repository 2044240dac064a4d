;;; Scheme 48's structure `handle', for scsh's -o switch.  A condition is an exception.

(define-module (scsh structures handle)
  #:use-module (ice-9 control)
  #:use-module (ice-9 exceptions)
  #:re-export (error? warning?)
  #:export (ignore-errors with-handler))

(define (with-handler handler thunk)
  "Call THUNK.  If it raises, call HANDLER on the condition and a thunk that passes it on."
  (with-exception-handler
   (lambda (condition)
     (define (pass-on)
       (raise-exception condition #:continuable? #t))
     (if (quit-exception? condition) (pass-on) (handler condition pass-on)))
   thunk))

(define (ignore-errors thunk)
  "Return the values of THUNK, or the condition of the error that ends it."
  (let/ec return
    (with-handler (lambda (condition pass-on) (if (error? condition) (return condition) (pass-on)))
                  thunk)))
