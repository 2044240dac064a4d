;;; Commands that are written in Scheme, completions, and the hooks of the prompt.

(define-module (limpet prompt)
  #:export (define-command define-completion before-prompt-hook before-command-hook after-command-hook
            directory-change-hook command-not-found-hook))

(define before-prompt-hook (%register-hook 'before-prompt-hook (make-hook 0)))
(define before-command-hook (%register-hook 'before-command-hook (make-hook 1)))
(define after-command-hook (%register-hook 'after-command-hook (make-hook 3)))
(define directory-change-hook (%register-hook 'directory-change-hook (make-hook 2)))
(define command-not-found-hook (%register-hook 'command-not-found-hook (make-hook 1)))

(define-syntax-rule (define-command (name . words) body body* ...)
  "Make NAME a command of the prompt's command lines.  Its arguments are strings, which
WORDS take as a lambda*'s parameters do.  The body's value is its status: an integer,
or #f for 1; any other value is success."
  (%define-command (symbol->string 'name) (let ((name (lambda* words body body* ...))) name)))

(define-syntax-rule (define-completion name clause ...)
  "Say how Tab completes the arguments of the command NAME.  A clause is (option NAME ...
[HELP] [VALUES]), (options VALUES), (argument VALUES), (arguments VALUES) or (command NAME
[HELP] CLAUSE ...), and is quasiquoted.  VALUES is files, folders, commands, jobs, none, a
list of strings or of (STRING HELP), (or VALUES ...), or a procedure that takes the list of
the words so far and returns VALUES.  Any other clause is evaluated, and gives such a
procedure or a list of clauses."
  (%define-completion name (list (completion-clause clause) ...)))

(define-syntax completion-clause
  (lambda (form)
    (syntax-case form ()
      ((_ (head . parts))
       (memq (syntax->datum #'head) '(option options argument arguments command))
       #'`(head . parts))
      ((_ expression) #'expression))))
