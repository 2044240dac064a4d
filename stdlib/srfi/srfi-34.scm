;;; SRFI 34: exception handling for programs.

(define-module (srfi srfi-34)
  #:effects computes
  #:use-module (guile internal guard)
  #:re-export (with-exception-handler guard)
  #:replace (raise))

(define (raise obj)
  "Call the current exception handler on OBJ.  The handler must not return."
  (raise-exception obj))
