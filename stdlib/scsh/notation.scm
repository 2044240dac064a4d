;;; scsh's process forms.  They report a failure only through the wait status,
;;; which is that of the last stage.

(define-module (scsh notation)
  #:use-module (limpet process forms)
  #:use-module (scsh port-filters)
  #:export (run & exec-epf && ||
            run/string run/strings run/sexp run/sexps run/file run/port
            run/port+proc run/collecting
            run/string* run/strings* run/sexp* run/sexps* run/file* run/port*
            run/port+proc* run/collecting*))

(define-syntax-rule (run . epf)
  "Run a command and return its wait status."
  (%run (scsh-epf->command . epf)))

(define-syntax-rule (& . epf)
  "Start a command and return the process object of its last stage."
  (%start (scsh-epf->command . epf)))

(define-syntax-rule (exec-epf . epf)
  "Replace this process with a command."
  (%exec-command (scsh-epf->command . epf)))

(define-syntax-rule (&& . forms)
  "Run the process FORMS in turn until one fails.  Return #t if none did."
  (join-scsh-commands and %succeeds? . forms))

(define-syntax-rule (|| . forms)
  "Run the process FORMS in turn until one succeeds.  Return #t if one did."
  (join-scsh-commands or %succeeds? . forms))

(define-syntax-rule (run/string . epf)
  "Run a command and return its output."
  (%run/string (scsh-epf->command . epf)))

(define-syntax-rule (run/strings . epf)
  "Run a command and return the lines of its output."
  (%run/strings (scsh-epf->command . epf)))

(define-syntax-rule (run/file . epf)
  "Run a command and return the name of a temporary file that holds its output."
  (%run/file (scsh-epf->command . epf)))

(define-syntax-rule (run/port+proc . epf)
  "Start a command.  Return a port on its output, and its process object."
  (%run/port+proc (scsh-epf->command . epf)))

(define-syntax-rule (run/port . epf)
  "Start a command and return a port on its output."
  (%run/port (scsh-epf->command . epf)))

(define-syntax-rule (run/sexp . epf)
  "Start a command and return the first datum of its output."
  (read-and-close (run/port . epf)))

(define (read-and-close port)
  (let ((datum (read port)))
    (close-port port)
    datum))

(define-syntax-rule (run/sexps . epf)
  "Run a command and return a list of the data in its output."
  (port->sexp-list (open-input-string (run/string . epf))))

(define-syntax-rule (run/collecting fds . epf)
  "Run a command.  Return its wait status, and for each descriptor in FDS a port
on what it wrote there."
  (%run/collecting `fds (scsh-epf->command . epf)))

(define (run/string* thunk)
  "Call THUNK in a child process and return its output."
  (run/string (begin (thunk))))

(define (run/strings* thunk)
  "Call THUNK in a child process and return the lines of its output."
  (run/strings (begin (thunk))))

(define (run/sexp* thunk)
  "Call THUNK in a child process and return the first datum of its output."
  (run/sexp (begin (thunk))))

(define (run/sexps* thunk)
  "Call THUNK in a child process and return a list of the data in its output."
  (run/sexps (begin (thunk))))

(define (run/file* thunk)
  "Call THUNK in a child process and return a temporary file of its output."
  (run/file (begin (thunk))))

(define (run/port* thunk)
  "Call THUNK in a child process and return a port on its output."
  (run/port (begin (thunk))))

(define (run/port+proc* thunk)
  "Call THUNK in a child process.  Return a port on its output, and the process."
  (run/port+proc (begin (thunk))))

(define (run/collecting* fds thunk)
  "As run/collecting, for a child process that calls THUNK."
  (run/collecting ,fds (begin (thunk))))
