;;; R7RS: the command line, the environment and exiting.

(define-module (scheme process-context)
  #:use-module (srfi srfi-98)
  #:export (emergency-exit)
  #:re-export (command-line exit get-environment-variable get-environment-variables))

(define* (emergency-exit #:optional (status #t))
  "Exit with STATUS at once, without leaving the dynamic-winds that are in force."
  (primitive-exit (case status ((#t) 0) ((#f) 1) (else status))))
