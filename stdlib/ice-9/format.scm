;;; The core's `format' is already the full one.

(define-module (ice-9 format)
  #:re-export (format))
