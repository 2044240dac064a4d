;;; Keeping secrets out of what the library's Scheme procedures print.

(define-module (guile internal masking)
  #:effects computes
  #:export (call-with-masking-port))

(define (call-with-masking-port port proc)
  "Call PROC on a port whose text goes to PORT, with *** in place of each secret."
  (if (%any-secrets?)
      (display (masked (call-with-output-string proc)) port)
      (proc port)))
