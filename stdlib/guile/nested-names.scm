;;; Paths through the tree of modules: lists of the names of submodules, which may end in that of a variable.

(define-module (guile nested-names)
  #:export (local-define
            local-define-module
            local-ref
            local-ref-module
            local-remove
            local-set!
            make-modules-in
            module-submodules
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
  (module-define-submodule! (make-modules-in root (leading path)) (final path) module))

(define (make-modules-in root path)
  "Return the module that PATH leads to from ROOT, making it and those on the way if need be."
  (or (nested-ref-module root path)
      (let ((directory (make-module)))
        (set-module-kind! directory 'directory)
        (nested-define-module! root path directory)
        directory)))

(define (local-ref path)
  "As nested-ref, from the current module."
  (nested-ref (current-module) path))

(define (local-set! path value)
  "As nested-set!, from the current module."
  (nested-set! (current-module) path value))

(define (local-define path value)
  "As nested-define!, from the current module."
  (nested-define! (current-module) path value))

(define (local-remove path)
  "As nested-remove!, from the current module."
  (nested-remove! (current-module) path))

(define (local-ref-module path)
  "As nested-ref-module, from the current module."
  (nested-ref-module (current-module) path))

(define (local-define-module path module)
  "As nested-define-module!, from the current module."
  (nested-define-module! (current-module) path module))
