;;; What programs that print their own backtraces take from Guile's VM.

(define-module (system vm frame)
  #:export (frame-call-representation))

(define* (frame-call-representation frame #:key top-frame?)
  "Return the call that FRAME stands for: its procedure's name, then its arguments.
What is not known is _."
  (cons (or (frame-procedure-name frame) '_) (frame-arguments frame)))
