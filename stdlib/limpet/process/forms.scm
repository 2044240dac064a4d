;;; Process notation as expressions.  The value of one is a command, which the
;;; procedures behind `run' and its kin start.

(define-module (limpet process forms)
  #:export (epf->command join-commands scsh-epf->command join-scsh-commands))

;; (epf->command process-form redirection ... option ...)
(define-syntax epf->command
  (lambda (use)
    #((cacheable . #t))
    (%command-expression use #'here #t)))

;; The same, except that a string and an unquoted value that touch stay two words.
(define-syntax scsh-epf->command
  (lambda (use)
    #((cacheable . #t))
    (%command-expression use #'here #f)))

(define-syntax connect-commands
  (lambda (use)
    #((cacheable . #t))
    (syntax-case use ()
      ((_ joins? connective test . forms)
       (with-syntax (((command ...)
                      (%command-expressions #'forms #'here (syntax->datum #'joins?))))
         #'(connective (test command) ...))))))

;; (join-commands and test a b option ...) is (and (test A) (test B)), where A
;; and B are the commands for the process forms a and b, with the options.
(define-syntax-rule (join-commands . arguments)
  (connect-commands #t . arguments))

(define-syntax-rule (join-scsh-commands . arguments)
  (connect-commands #f . arguments))
