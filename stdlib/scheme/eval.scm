;;; R7RS: evaluation.

(define-module (scheme eval)
  #:export (environment)
  #:re-export (eval))

(define (environment . import-sets)
  "Return an environment for eval that has only the names that IMPORT-SETS give."
  ((@@ (guile libraries) %import-environment) import-sets))
