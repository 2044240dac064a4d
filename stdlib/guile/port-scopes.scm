;;; Running code with another port current, or with a port that is closed afterwards.

(define-module (guile port-scopes)
  #:export (call-with-port
            with-input-from-port with-output-to-port with-error-to-port))

(define (call-with-port port proc)
  "Call PROC on PORT, close PORT if PROC returns, and return PROC's values."
  (call-with-values (lambda () (proc port))
    (lambda results
      (close-port port)
      (apply values results))))

(define (with-input-from-port port thunk)
  "Call THUNK with PORT as the current input port."
  (parameterize ((current-input-port port))
    (thunk)))

(define (with-output-to-port port thunk)
  "Call THUNK with PORT as the current output port."
  (parameterize ((current-output-port port))
    (thunk)))

(define (with-error-to-port port thunk)
  "Call THUNK with PORT as the current error port."
  (parameterize ((current-error-port port))
    (thunk)))
