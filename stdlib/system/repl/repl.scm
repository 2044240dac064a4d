;;; Starting a REPL from a program, on the current ports.

(define-module (system repl repl)
  #:use-module (system repl common)
  #:use-module (system repl internal loop)
  #:export (run-repl start-repl))

(define (run-repl repl)
  "Run REPL until the input ends or exit is called, and return the list of exit's arguments.
As in Guile, there is no prompt while input is waiting."
  (repl-welcome repl)
  (read-eval-print repl (lambda () (not (char-ready?)))))

(define* (start-repl #:optional (language (current-language)) #:key debug)
  "Run a new REPL for LANGUAGE, as run-repl does.  DEBUG has no effect."
  (parameterize ((current-language language))
    (run-repl (make-repl language))))
