;;; Going over the bindings of a module.

(define-module (guile module-walking)
  #:export (module-export-all!
            module-for-each
            module-import-interface
            module-map
            module-obarray
            module-reverse-lookup
            reload-module))

(define (entries module)
  ((@@ (guile module-bindings) %module-entries) module))

(define (module-for-each proc module)
  "Call PROC on the name and the variable of each of MODULE's own bindings."
  (for-each (lambda (entry) (proc (car entry) (cdr entry))) (entries module)))

(define (module-map proc module)
  "Return the results of calling PROC on the name and the variable of each of
MODULE's own bindings."
  (map (lambda (entry) (proc (car entry) (cdr entry))) (entries module)))

(define (module-obarray module)
  "Return a new hash table from the names of MODULE's own bindings to their variables."
  (let ((table (make-hash-table)))
    (module-for-each (lambda (name variable) (hashq-set! table name variable)) module)
    table))

(define (module-reverse-lookup module variable)
  "Return the name that VARIABLE has in MODULE, by a definition or an import, or #f."
  (unless (variable? variable)
    (scm-error 'wrong-type-arg "module-reverse-lookup" "Wrong type argument in position ~A: ~S"
               (list 2 variable) (list variable)))
  (let ((start (or module the-root-module)))
    (or-map (lambda (holder)
              (or-map (lambda (entry) (and (eq? (cdr entry) variable) (car entry))) (entries holder)))
            (cons start (module-uses start)))))

(define (module-import-interface module name)
  "Return the interface that MODULE gets NAME from, MODULE if it is its own, or #f."
  (let ((variable (module-variable module name)))
    (cond ((not variable) #f)
          ((module-local-variable module name) module)
          (else (or-map (lambda (used) (and (eq? (module-variable used name) variable) used))
                        (module-uses module))))))

(define (module-export-all! module)
  "Export all that MODULE defines, now or later."
  (module-use! (module-public-interface module) module))

(define (reload-module module)
  "Load the file of MODULE again, and return MODULE."
  (let ((name (string-join (map symbol->string (module-name module)) "/")))
    (save-module-excursion
     (lambda ()
       (set-current-module (make-fresh-user-module))
       (primitive-load-path (or (module-filename module) name))))
    module))
