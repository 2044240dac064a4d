;;; R6RS: raising and handling exceptions.

(define-module (rnrs exceptions)
  #:use-module ((ice-9 exceptions) #:select (guard raise-continuable))
  #:use-module ((scheme base) #:select (raise))
  #:re-export (guard raise-continuable with-exception-handler)
  #:re-export-and-replace (raise))
