;;; Bytes in and out of ports.  Most of it is in binary-ports.ts.

(define-module (ice-9 binary-ports)
  #:use-module ((ice-9 textual-ports) #:select (get-string-n!))
  #:re-export (get-string-n!)
  #:export (open-bytevector-output-port
            call-with-input-bytevector call-with-output-bytevector))

(define* (open-bytevector-output-port #:optional transcoder)
  "Return a port, and a thunk that takes the bytes written to it so far.
TRANSCODER is ignored."
  (let ((port (%open-bytes)))
    (values port (lambda () (%take-bytes port)))))

(define (call-with-input-bytevector bytevector proc)
  "Call PROC on a port that reads BYTEVECTOR."
  (proc (open-bytevector-input-port bytevector)))

(define (call-with-output-bytevector proc)
  "Call PROC on a port, and return what it wrote there as a bytevector."
  (let ((port (%open-bytes)))
    (proc port)
    (%take-bytes port)))
