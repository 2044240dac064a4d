;;; Finding names, and what they mean.

(define-module (ice-9 session)
  #:use-module (ice-9 documentation)
  #:use-module (ice-9 regex)
  #:use-module ((srfi srfi-1) #:select (filter-map fold))
  #:export (apropos apropos-internal apropos-fold apropos-fold-accessible apropos-fold-exported
            apropos-fold-all help module-commentary arity))

;;; A folder is a procedure that folds a procedure over some modules.

(define (apropos-fold-accessible module)
  "Return a folder over MODULE and the interfaces that it sees."
  (lambda (proc init)
    (let ((seen '()))
      (let visit ((module module) (result init))
        (if (memq module seen)
            result
            (begin (set! seen (cons module seen))
                   (fold visit (proc module result) (%visible-interfaces module))))))))

(define (apropos-fold-all proc init)
  "Fold PROC over the modules that have been loaded."
  (fold proc init ((@@ (guile modules) %known-modules))))

(define (apropos-fold-exported proc init)
  "Fold PROC over the interfaces of the modules that have been loaded."
  (fold proc init (filter-map module-public-interface (apropos-fold-all cons '()))))

(define (apropos-fold proc init pattern folder)
  "Fold (PROC module name value result) over the bound names that match the regular
expression PATTERN, in the modules of FOLDER."
  (let ((regexp (make-regexp pattern)))
    (folder (lambda (module result)
              (fold (lambda (name result)
                      (let ((variable (module-local-variable module name)))
                        (if (variable-bound? variable)
                            (proc module name (variable-ref variable) result)
                            result)))
                    result
                    (map string->symbol
                         (sort (filter (lambda (name) (regexp-exec regexp name))
                                       (module-map (lambda (name _) (symbol->string name)) module))
                               string<?))))
            init)))

(define (matches pattern)
  "A list of a module, a name and a value for each name in sight that matches PATTERN."
  (reverse (apropos-fold (lambda (module name value found) (cons (list module name value) found))
                         '() pattern (apropos-fold-accessible (current-module)))))

(define (apropos-internal pattern)
  "Return the names in sight that match the regular expression PATTERN."
  (map cadr (matches pattern)))

(define (apropos pattern . options)
  "Print the names in sight that match the regular expression PATTERN.  The option
`value' prints every value, `shadow' marks hidden names, and `full' does both."
  (define (option? name)
    (or (memq name options) (memq 'full options)))
  (define (show module name value)
    (format #t "~a: ~a" (module-name module) name)
    (when (or (procedure? value) (option? 'value))
      (format #t "\t~s" value))
    (when (and (option? 'shadow)
               (not (eq? (module-variable (current-module) name) (module-variable module name))))
      (display " shadowed"))
    (newline))
  (for-each (lambda (match) (apply show match)) (matches pattern)))

(define (module-commentary name)
  "Return the commentary at the head of the source of the module NAME, or #f."
  (and=> (%search-load-path (string-join (map symbol->string name) "/")) file-commentary))

(define (explain module name value)
  (format #t "`~a' is ~a in the ~a module.\n\n~a\n"
          name
          (cond ((procedure? value) "a procedure") ((macro? value) "a macro") (else "an object"))
          (module-name module)
          (or (object-documentation value) (search-documentation-files name)
              "It has no documentation.")))

(define (help-on topic)
  (define (explain-all pattern otherwise)
    (let ((found (matches pattern)))
      (when (null? found)
        (format #t otherwise topic))
      (fold (lambda (match first?) (unless first? (newline)) (apply explain match) #f) #t found)
      *unspecified*))
  (cond ((symbol? topic)
         (explain-all (string-append "^" (regexp-quote (symbol->string topic)) "$")
                      "Did not find any object named `~a'\n"))
        ((string? topic) (explain-all topic "Did not find any object matching regexp ~s\n"))
        ((and (pair? topic) (list? topic) (and-map symbol? topic))
         (let ((commentary (module-commentary topic)))
           (if commentary
               (format #t "~a commentary:\n~a" topic commentary)
               (format #t "No commentary found for ~s\n" topic))))
        (else (display (object-documentation (module-ref (resolve-module '(ice-9 session)) 'help)))
              (newline))))

(define-syntax help
  (syntax-rules (quote unquote)
    "(help NAME) prints the documentation of NAME.
(help \"REGEXP\") prints that of each name that matches.
(help ,EXPRESSION) prints that of a value.
(help (MODULE NAME)) prints the commentary of a module."
    ((_) (help-on #f))
    ((_ ,expression)
     (format #t "~a\n" (or (object-documentation expression) "No documentation found")))
    ((_ 'topic) (help-on 'topic))
    ((_ topic) (help-on 'topic))))

(define (arity procedure)
  "Print how many arguments PROCEDURE takes."
  (apply (lambda (required optional rest?)
           (cond (rest? (format #t "~a or more arguments.\n" required))
                 ((> optional 0) (format #t "~a required and ~a optional argument~:p.\n" required optional))
                 (else (format #t "~a argument~:p.\n" required))))
         (or (procedure-minimum-arity procedure) (error "not a procedure:" procedure))))
