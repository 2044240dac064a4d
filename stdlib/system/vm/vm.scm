;;; What programs that measure coverage take from Guile's VM.

(define-module (system vm vm)
  #:export (call-with-vm the-vm))

(define (call-with-vm proc . arguments)
  "Apply PROC to ARGUMENTS.  There is only one machine, which is always in use."
  (apply proc arguments))

(define (the-vm)
  "Return a token for the one machine, as with-code-coverage once needed."
  'vm)
