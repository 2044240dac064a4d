;;; R7RS: the prompt's environment.

(define-module (scheme repl)
  #:re-export (interaction-environment))
