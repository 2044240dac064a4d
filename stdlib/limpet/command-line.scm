;;; A script's command line, declared.

(define-module (limpet command-line)
  #:use-module ((srfi srfi-1) #:select (partition))
  #:use-module (limpet command-line declarations)
  #:use-module (limpet command-line parsing)
  #:use-module (limpet command-line usage)
  #:re-export (usage-error)
  #:export (define-command-line))

(define-syntax define-command-line
  (lambda (form)
    "(define-command-line [summary] setting ... (kind name [help] option ...) ...)
defines each NAME from the script's arguments.  KIND is flag, option, argument or
arguments.  A clause (command (name [help] clause ...) body ...) is a subcommand, whose
body runs if it is chosen.  --help prints a usage and exits; a mistake exits with 2."
    #((cacheable . #t))
    (define (kind-of clause)
      (syntax-case clause () ((kind . _) (syntax->datum #'kind)) (_ #f)))
    (define (declaration clause)
      (syntax-case clause ()
        ((kind name . options)
         (and (memq (kind-of clause) '(flag option argument arguments)) (identifier? #'name))
         #'(name (declare 'kind 'name . options)))
        (_ (syntax-violation 'define-command-line
                             "expected (flag|option|argument|arguments name ...) or (command ...)"
                             form clause))))
    ;; Gives (declared branch), where the branch runs the body on the values that were parsed.
    (define (subcommand clause)
      (define (build name help clauses body)
        (with-syntax ((((variable ...) declarations commands dispatch) (level clauses)))
          #`((declare-command '#,name #,help declarations commands)
             (lambda (chosen variable ...) #,@body (dispatch chosen)))))
      (syntax-case clause ()
        ((_ (name help inner ...) body ...)
         (string? (syntax->datum #'help))
         (build #'name #'help #'(inner ...) #'(body ...)))
        ((_ (name inner ...) body ...) (build #'name "" #'(inner ...) #'(body ...)))
        (_ (syntax-violation 'define-command-line
                             "expected (command (name [help] clause ...) body ...)" form clause))))
    ;; Gives (variables declarations commands dispatch) for the program, or for one command.
    (define (level clauses)
      (call-with-values (lambda () (partition (lambda (clause) (eq? (kind-of clause) 'command)) clauses))
        (lambda (commands others)
          (when (and (pair? commands)
                     (or-map (lambda (clause) (memq (kind-of clause) '(argument arguments))) others))
            (syntax-violation 'define-command-line "arguments belong inside a command, not beside one" form))
          (with-syntax ((((name declared) ...) (map declaration others))
                        (((command branch) ...) (map subcommand commands)))
            #'((name ...) (list declared ...) (list command ...)
               (lambda (chosen) (run-command chosen (list branch ...))))))))
    (let gather ((rest (syntax-case form () ((_ . rest) #'rest))) (settings '()) (clauses '()))
      (syntax-case rest ()
        (()
         (with-syntax ((((name ...) declarations commands dispatch) (level (reverse clauses))))
           (if (or-map (lambda (clause) (eq? (kind-of clause) 'command)) clauses)
               #`(begin
                   (define-values (chosen name ...)
                     (apply values (parse-arguments declarations commands #,@settings)))
                   (dispatch chosen))
               #`(define-values (name ...)
                   (apply values (cdr (parse-arguments declarations commands #,@settings)))))))
        ((summary . more)
         (string? (syntax->datum #'summary))
         (gather #'more (cons* #'#:summary #'summary settings) clauses))
        ((key value . more)
         (keyword? (syntax->datum #'key))
         (gather #'more (cons* #'key #'value settings) clauses))
        ((clause . more) (gather #'more settings (cons #'clause clauses)))))))
