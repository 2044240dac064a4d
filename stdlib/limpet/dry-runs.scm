;;; Showing changes in place of making them.

(define-module (limpet dry-runs)
  #:effects computes
  #:export (with-dry-run))

(define-syntax-rule (with-dry-run on? body body* ...)
  "Evaluate the body, as a dry run if ON? is true.  A dry run that is already under
way goes on even if ON? is #f."
  (parameterize ((dry-run? (and (or on? (dry-run?)) #t)))
    body body* ...))
