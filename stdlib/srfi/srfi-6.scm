;;; SRFI 6: string ports, which the core has.

(define-module (srfi srfi-6)
  #:re-export (open-input-string open-output-string get-output-string))
