;;; Scheme 48's command programs, which scsh's -le, -lel and -de load: Scheme, with the
;;; commands of its prompt as procedures.

(define-module (scsh internal exec-language)
  #:use-module (scsh internal packages)
  #:export (config-package exec-package))

(define config-module
  (let ((module (empty-package 'config)))
    (module-use! module (resolve-interface '(scsh internal configuration)))
    module))

(define (config-package)
  "Return the module in which structures are defined."
  config-module)

(define (exec-package)
  "Return a module for a command program.  Its commands start out acting on the current module."
  (define module (make-fresh-user-module))
  (define focus (current-module))
  (define (carry-out command)
    (cond ((procedure? command) (command))
          ((and (pair? command) (assq-ref commands (car command)))
           => (lambda (procedure) (apply procedure (cdr command))))
          (else (error "unknown command:" command))))
  (define* (move-to package #:optional command)
    (if command
        (let ((outer focus))
          (dynamic-wind (lambda () (set! focus package))
                        (lambda () (carry-out command))
                        (lambda () (set! focus outer))))
        (set! focus package)))
  (define (mover package)
    (lambda command (apply move-to package command)))
  (define (load-file file)
    (save-module-excursion (lambda () (set-current-module focus) (primitive-load file))))
  (define commands
    `((config . ,(mover config-module))
      (user . ,(mover (resolve-module '(guile-user))))
      (exec . ,(mover module))
      (in . ,(lambda (name . command) (apply move-to (structure-package name) command)))
      (open . ,(lambda structures (for-each (lambda (one) (open! focus one)) structures)))
      (load . ,(lambda files (for-each load-file files)))
      (load-package . ,structure-package)
      (run . ,(lambda (expression) (eval expression focus)))))
  (for-each (lambda (command) (module-define! module (car command) (cdr command))) commands)
  module)
