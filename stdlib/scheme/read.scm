;;; R7RS: reading data.

(define-module (scheme read)
  #:re-export (read))
