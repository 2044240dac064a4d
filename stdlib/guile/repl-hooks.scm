;;; What a program can change in the REPL that it starts with start-repl.

(define-module (guile repl-hooks)
  #:export (*repl-stack* after-error-hook after-eval-hook after-print-hook after-read-hook
            before-error-hook before-eval-hook before-print-hook before-read-hook current-language
            repl-reader))

(define current-language (make-parameter 'scheme))

;; The REPLs that are running, innermost first.
(define *repl-stack* (make-fluid '()))

(define before-read-hook (make-hook))
(define after-read-hook (make-hook))
(define before-eval-hook (make-hook 1))
(define after-eval-hook (make-hook 1))
(define before-print-hook (make-hook 1))
(define after-print-hook (make-hook 1))
(define before-error-hook (make-hook))
(define after-error-hook (make-hook))

(define* (repl-reader prompt #:optional (reader read))
  "Display PROMPT, a string or a thunk that gives one, and call READER on the current input port."
  (display (if (string? prompt) prompt (prompt)))
  (force-output)
  (run-hook before-read-hook)
  (reader (current-input-port)))
