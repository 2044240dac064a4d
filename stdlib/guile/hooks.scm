;;; Running hooks.

(define-module (guile hooks)
  #:export (run-hook make-hook hook? hook-empty? add-hook! remove-hook! reset-hook! hook->list))

(define (run-hook hook . arguments)
  "Call each procedure of HOOK on ARGUMENTS, first to last."
  (for-each (lambda (procedure) (apply procedure arguments))
            (%run-hook hook (length arguments))))
