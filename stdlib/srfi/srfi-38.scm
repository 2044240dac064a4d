;;; SRFI 38: data with shared and circular parts.

(define-module (srfi srfi-38)
  #:export (read-with-shared-structure))

(define* (read-with-shared-structure #:optional (port (current-input-port)))
  "Read a datum in which #1# stands for the part that is labelled #1=."
  (read port))
