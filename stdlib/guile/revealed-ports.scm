;;; The table of file ports.  The rest is in revealed-ports.ts.

(define-module (guile revealed-ports)
  #:export (port-for-each))

(define (port-for-each proc)
  "Call PROC on each open file port."
  (for-each proc (%file-ports)))
