;;; The strict process forms, which raise when a command fails.  Each takes a
;;; process form, then any redirections, then any options.

(define-module (limpet process)
  #:use-module (limpet process forms)
  #:export (run run? && ||
            run/string run/strings run/line run/bytevector run/sexp run/sexps
            run/file run/port run/result
            & exec-epf run/port+proc run/collecting))

(define-syntax-rule (run . epf)
  "Run a command and wait for it.  Return the wait status of its last stage, or raise if
it fails.  EPF is a process form, then any redirections, then any of the options #:ok,
#:timeout, #:cwd, #:env, #:tee?, #:prefix, #:on-stdout and #:on-stderr."
  (%run (epf->command . epf)))

(define-syntax-rule (run? . epf)
  "Run a command and return whether it succeeded.  Raise only if it could not
start or timed out."
  (%run? (epf->command . epf)))

(define-syntax-rule (&& . forms)
  "Run the process FORMS in turn until one fails.  Return #t if none did."
  (join-commands and %run? . forms))

(define-syntax-rule (|| . forms)
  "Run the process FORMS in turn until one succeeds.  Return #t if one did."
  (join-commands or %run? . forms))

(define-syntax-rule (run/string . epf)
  "Run a command and return its output."
  (%run/string (epf->command . epf)))

(define-syntax-rule (run/strings . epf)
  "Run a command and return the lines of its output."
  (%run/strings (epf->command . epf)))

(define-syntax-rule (run/line . epf)
  "Run a command and return its output, less the last newline."
  (%run/line (epf->command . epf)))

(define-syntax-rule (run/bytevector . epf)
  "Run a command and return its output as bytes."
  (%run/bytevector (epf->command . epf)))

(define-syntax-rule (run/sexp . epf)
  "Run a command and return the first datum of its output."
  (read (open-input-string (run/string . epf))))

(define-syntax-rule (run/sexps . epf)
  "Run a command and return a list of the data in its output."
  (read-all (open-input-string (run/string . epf))))

(define (read-all port)
  (let ((datum (read port)))
    (if (eof-object? datum)
        '()
        (cons datum (read-all port)))))

(define-syntax-rule (run/file . epf)
  "Run a command and return the name of a temporary file that holds its output."
  (%run/file (epf->command . epf)))

(define-syntax-rule (run/port . epf)
  "Start a command and return a port on its output.  If the command fails, the
read that reaches the end of the output raises."
  (%run/port (epf->command . epf)))

(define-syntax-rule (run/result . epf)
  "Run a command and return a record of its code, its output and its standard
error.  Raise only if it could not start or timed out."
  (%run/result (epf->command . epf)))

;;; These are scsh's forms, but with words that join as they do in `run'.

(define-syntax-rule (& . epf)
  "Start a command and return the process object of its last stage, for wait or wait/raise."
  ((@@ (scsh notation) %start) (epf->command . epf)))

(define-syntax-rule (exec-epf . epf)
  "Replace this process with a command."
  ((@@ (scsh notation) %exec-command) (epf->command . epf)))

(define-syntax-rule (run/port+proc . epf)
  "Start a command.  Return a port on its output, and its process object."
  ((@@ (scsh notation) %run/port+proc) (epf->command . epf)))

(define-syntax-rule (run/collecting fds . epf)
  "Run a command.  Return its wait status, and for each descriptor in FDS a port
on what it wrote there."
  ((@@ (scsh notation) %run/collecting) `fds (epf->command . epf)))
