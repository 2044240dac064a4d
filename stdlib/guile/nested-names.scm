;;; Paths through the tree of modules: lists of the names of submodules, which may end in that of a variable.

(define-module (guile nested-names)
  #:export (module-submodules
            nested-define!
            nested-define-module!
            nested-ref
            nested-ref-module
            nested-remove!
            nested-set!))

(define (module-submodules module)
  "Return a new hash table from names to the submodules of MODULE."
  (let ((table (make-hash-table)))
    (for-each (lambda (name) (hashq-set! table name (module-ref-submodule module name)))
              ((@@ (guile submodules) %submodule-names) module))
    table))

(define (nested-ref-module root path)
  "Return the module that PATH leads to from ROOT, or #f."
  (if (and root (pair? path))
      (nested-ref-module (module-ref-submodule root (car path)) (cdr path))
      root))

(define (leading path)
  (when (null? path)
    (error "a path needs at least one name"))
  (list-head path (- (length path) 1)))

(define (final path)
  (car (last-pair path)))

(define (holder root path)
  (or (nested-ref-module root (leading path))
      (error "failed to resolve module" path)))

(define (nested-ref root path)
  "Return the value of the variable that PATH leads to from ROOT, or #f."
  (if (null? path)
      root
      (and=> (nested-ref-module root (leading path))
             (lambda (module) (module-ref module (final path) #f)))))

(define (nested-set! root path value)
  "Assign VALUE to the variable that PATH leads to from ROOT."
  (module-set! (holder root path) (final path) value))

(define (nested-define! root path value)
  "Define as VALUE the variable that PATH leads to from ROOT."
  (module-define! (holder root path) (final path) value))

(define (nested-remove! root path)
  "Take away the variable that PATH leads to from ROOT."
  (module-remove! (holder root path) (final path)))

(define (nested-define-module! root path module)
  "Have PATH lead from ROOT to MODULE, making the modules on the way if need be."
  (let ((parent (or (nested-ref-module root (leading path))
                    (let ((directory (make-module)))
                      (set-module-kind! directory 'directory)
                      (nested-define-module! root (leading path) directory)
                      directory))))
    (module-define-submodule! parent (final path) module)))
