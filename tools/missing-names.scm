;;; limpet missing-names.scm FILE writes a page of the names that the installed Guile exports
;;; from a module, and limpet's module of that name does not.

(add-to-load-path (dirname (current-filename)))
(use-modules (public-modules))

(define (ask-guile expression)
  (run/sexp (guile --no-auto-compile -q -c ,(object->string `(write ,expression)))))

(define (guile-exports modules)
  "Return a list (MODULE NAME ...) for each of MODULES that Guile has.  An interface also
exports what the interfaces that it uses do."
  (ask-guile
   `(letrec ((names (lambda (interface)
                      (apply append
                             (module-map (lambda (name variable) (and (variable-bound? variable) name))
                                         interface)
                             (map names (module-uses interface))))))
      (map (lambda (module)
             (let ((interface (false-if-exception (resolve-interface module))))
               (cons module (if interface (filter symbol? (names interface)) '()))))
           ',modules))))

(define (generated? name)
  "Return a true value for a name that Guile's expander made up."
  (string-match "^t-[0-9a-f]{8,}-" (symbol->string name)))

(define (missing-names module names)
  (let ((ours (make-hash-table)))
    (for-each (cut hashq-set! ours <> #t) (exported-names module))
    (sort-names
     (delete-duplicates (remove (lambda (name) (or (hashq-ref ours name) (generated? name))) names) eq?))))

(define (write-page)
  (format #t "# Names that limpet lacks

<!-- `make docs` writes this page, where Guile ~a is installed. -->

Guile ~:*~a exports these names, and limpet's module of the same name does not. A module that is not listed here is
either complete or [missing as a whole](compatibility.md).
" (version))
  (for-each (match-lambda
              ((module . names)
               (match (missing-names module names)
                 (() #f)
                 (missing (format #t "~%## ~a~2%~{`~a`~^ ~}~%" module missing)))))
            (guile-exports (public-modules))))

(if (equal? (ask-guile '(version)) (version))
    (with-atomic-output-to-file (cadr (command-line)) write-page)
    (format (current-error-port) "The list of missing names is left as it is: it needs Guile ~a.~%" (version)))
