;;; R6RS: the command line and the exit status.

(define-module (rnrs programs)
  #:re-export (command-line exit))
