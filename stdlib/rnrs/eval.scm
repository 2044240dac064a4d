;;; R6RS: evaluation.

(define-module (rnrs eval)
  #:use-module (scheme eval)
  #:re-export (environment eval))
