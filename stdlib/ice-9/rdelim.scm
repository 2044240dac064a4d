;;; Lines and delimited text.  The readers are in rdelim.ts.

(define-module (ice-9 rdelim)
  #:effects computes
  #:export (write-line))

(define* (write-line object #:optional (port (current-output-port)))
  "Display OBJECT on PORT, and then a newline."
  (display object port)
  (newline port))
