;;; The hook that runs when the prompt ends.

(define-module (guile exit-hook)
  #:export (exit-hook))

;; The thunks to call when the read-eval-print loop ends.
(define exit-hook (make-hook))
