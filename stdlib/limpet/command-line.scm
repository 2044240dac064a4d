;;; A script's command line, declared.

(define-module (limpet command-line)
  #:use-module (limpet command-line declarations)
  #:use-module (limpet command-line parsing)
  #:use-module (limpet command-line usage)
  #:re-export (usage-error)
  #:export (define-command-line))

(define-syntax define-command-line
  (lambda (form)
    "(define-command-line [summary] setting ... (kind name [help] option ...) ...)
defines each NAME from the script's arguments.  KIND is flag, option, argument or
arguments.  --help prints a usage and exits; a mistake exits with 2."
    #((cacheable . #t))
    (define (declaration clause)
      (syntax-case clause ()
        ((kind name . options)
         (and (memq (syntax->datum #'kind) '(flag option argument arguments)) (identifier? #'name))
         #'(name (declare 'kind 'name . options)))
        (_ (syntax-violation 'define-command-line
                             "expected (flag|option|argument|arguments name ...)" form clause))))
    (let gather ((rest (syntax-case form () ((_ . rest) #'rest))) (settings '()) (clauses '()))
      (syntax-case rest ()
        (()
         (with-syntax ((((name declared) ...) (map declaration (reverse clauses))))
           #`(define-values (name ...)
               (apply values (parse-arguments (list declared ...) #,@settings)))))
        ((summary . more)
         (string? (syntax->datum #'summary))
         (gather #'more (cons* #'#:summary #'summary settings) clauses))
        ((key value . more)
         (keyword? (syntax->datum #'key))
         (gather #'more (cons* #'key #'value settings) clauses))
        ((clause . more) (gather #'more settings (cons #'clause clauses)))))))
