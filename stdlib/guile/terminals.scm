;;; Asking for a password.

(define-module (guile terminals)
  #:use-module (guile internal arguments)
  #:use-module (ice-9 rdelim)
  #:export (getpass))

(define (ask prompt in out)
  (display prompt out)
  (force-output out)
  (let ((line (read-line in)))
    (if (eof-object? line) "" line)))

(define (getpass prompt)
  "Show PROMPT on the terminal and return the line that is typed, which is not
shown.  With no terminal, use the current error and input ports."
  (unless (string? prompt)
    (wrong-type-argument "getpass" 1 prompt "string"))
  (force-output (current-output-port))
  (let ((terminal (%open-terminal))
        (echoed? #f))
    (if terminal
        (dynamic-wind
          (lambda () (set! echoed? (%set-echo! terminal #f)))
          (lambda () (ask prompt terminal terminal))
          (lambda ()
            (%set-echo! terminal echoed?)
            (newline terminal)
            (close-port terminal)))
        (ask prompt (current-input-port) (current-error-port)))))
