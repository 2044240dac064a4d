;;; Going over the bindings of a module.

(define-module (guile module-walking)
  #:export (module-export-all! module-for-each module-map reload-module))

(define (entries module)
  ((@@ (guile modules) %module-entries) module))

(define (module-for-each proc module)
  "Call PROC on the name and the variable of each of MODULE's own bindings."
  (for-each (lambda (entry) (proc (car entry) (cdr entry))) (entries module)))

(define (module-map proc module)
  "Return the results of calling PROC on the name and the variable of each of
MODULE's own bindings."
  (map (lambda (entry) (proc (car entry) (cdr entry))) (entries module)))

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
