;;; Environments with the names of R5RS that cannot reach a file or a process.

(define-module (ice-9 safe)
  #:export (make-safe-module safe-environment))

(define (make-safe-module)
  "Return a new module that has only the names of (ice-9 safe-r5rs), and cannot assign them."
  ((@@ (guile modules) %sealed-module) (resolve-interface '(ice-9 safe-r5rs))))

(define (safe-environment version)
  "Return a new safe module, for eval.  VERSION must be 5."
  (unless (eqv? version 5)
    (scm-error 'misc-error 'safe-environment "~A is not a valid version" (list version) '()))
  (make-safe-module))
