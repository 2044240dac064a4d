;;; SRFI 28: basic format strings.

(define-module (srfi srfi-28)
  #:replace (format))

(define (format message . args)
  "Return MESSAGE with ARGS in place of each ~a (displayed) and ~s (written)."
  (apply simple-format #f message args))
