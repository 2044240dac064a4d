;;; Process notation as expressions.  The value of one is a command, which the
;;; procedures behind `run' and its kin start.

(define-module (limpet process forms)
  #:export (epf->command join-commands))

;; (epf->command process-form redirection ... option ...)
(define-syntax epf->command
  (lambda (use)
    #((cacheable . #t))
    (%command-expression use #'here)))

;; (join-commands and test a b option ...) is (and (test A) (test B)), where A
;; and B are the commands for the process forms a and b, with the options.
(define-syntax join-commands
  (lambda (use)
    #((cacheable . #t))
    (syntax-case use ()
      ((_ connective test . forms)
       (with-syntax (((command ...) (%command-expressions #'forms #'here)))
         #'(connective (test command) ...))))))
