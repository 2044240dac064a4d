;;; Old scripts import this for syntax-case, which is now in the core.

(define-module (ice-9 syncase))
