;;; Running code that reads from a string or writes to one.

(define-module (guile string-ports)
  #:effects computes
  #:export (call-with-input-string call-with-output-string
            with-input-from-string with-output-to-string with-error-to-string))

(define (call-with-input-string string proc)
  "Call PROC on a port that reads STRING."
  (proc (open-input-string string)))

(define (call-with-output-string proc)
  "Call PROC on a port, and return what it wrote there as a string."
  (let ((port (open-output-string)))
    (proc port)
    (get-output-string port)))

(define (with-input-from-string string thunk)
  "Call THUNK with a current input port that reads STRING."
  (with-input-from-port (open-input-string string) thunk))

(define (with-output-to-string thunk)
  "Call THUNK, and return what it wrote to the current output port."
  (call-with-output-string (lambda (port) (with-output-to-port port thunk))))

(define (with-error-to-string thunk)
  "Call THUNK, and return what it wrote to the current error port."
  (call-with-output-string (lambda (port) (with-error-to-port port thunk))))
