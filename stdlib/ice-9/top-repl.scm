;;; The REPL that Guile itself starts with.

(define-module (ice-9 top-repl)
  #:use-module (system repl repl)
  #:export (top-repl))

(define (top-repl)
  "Run a REPL in (guile-user), where an interrupt is an error that ends only the current entry.
Then run exit-hook, and return what start-repl did."
  (define previous #f)
  (define (interrupt signal)
    (scm-error 'signal #f "User interrupt" '() (list signal)))
  (set-current-module (resolve-module '(guile-user)))
  (process-use-modules '(((ice-9 session)) ((ice-9 regex)) ((ice-9 threads))))
  (let ((status (dynamic-wind (lambda () (set! previous (sigaction SIGINT interrupt)))
                              start-repl
                              (lambda () (sigaction SIGINT (car previous) (cdr previous))))))
    (run-hook exit-hook)
    status))
