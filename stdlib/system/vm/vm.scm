;;; What scripts take from Guile's VM: a limit on recursion, and what measuring coverage needs.

(define-module (system vm vm)
  #:export (call-with-stack-overflow-handler call-with-vm the-vm))

(define (call-with-stack-overflow-handler limit thunk handler)
  "Call THUNK.  If its calls nest more than LIMIT words deep, call HANDLER there.
That must leave by a throw or an escape, or return how many more words to allow."
  (%with-stack-limit limit thunk
                     (lambda (grant!)
                       (let ask ()
                         (unless (grant! (handler))
                           (ask))))))

(define (call-with-vm proc . arguments)
  "Apply PROC to ARGUMENTS.  There is only one machine, which is always in use."
  (apply proc arguments))

(define (the-vm)
  "Return a token for the one machine, as with-code-coverage once needed."
  'vm)
