;;; Scheme 48's structure `usual-commands': the procedures of a command program, for any script.

(define-module (scsh structures usual-commands)
  #:use-module (scsh internal exec-language)
  #:replace ((load-command . load) (open-command . open))
  #:export (config exec in load-package run user))

(define (command name)
  (lambda arguments
    (apply (module-ref (exec-package) name) arguments)))

(define config (command 'config))
(define exec (command 'exec))
(define in (command 'in))
(define load-command (command 'load))
(define load-package (command 'load-package))
(define open-command (command 'open))
(define run (command 'run))
(define user (command 'user))
