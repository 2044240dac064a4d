;;; Keeping a stack to look at later.

(define-module (ice-9 save-stack)
  #:export (the-last-stack save-stack))

(define the-last-stack (make-fluid))

(define (save-stack . cuts)
  "Put the stack of the calls under way, less CUTS, in the fluid `the-last-stack'."
  (fluid-set! the-last-stack (apply make-stack #t cuts)))
