;;; Scheme 48's packages and structures, on top of modules.  A package is a module, whose
;;; body runs when one of its structures is first needed.  A structure is a list of the
;;; interfaces of modules.  Definitions are kept as syntax until then, so they may come in
;;; any order, and a mistake is reported where it was written.

(define-module (scsh internal packages)
  #:use-module (scsh internal standard-structures)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:export (define-interface! define-structures! empty-package new-package! open!
            structure-interfaces structure-package structure-defined?))

(define-record-type <package>
  (make-package module clauses state)
  package?
  (module package-module)
  (clauses package-clauses)
  (state package-state set-package-state!)) ; unloaded, loading or loaded

;; From a name to an interface expression.
(define interfaces (make-hash-table))

;; From a name to a pair of a package and an interface expression.
(define structures (make-hash-table))

(define (refuse message form)
  (syntax-violation #f message form))

(define (items form)
  (syntax-case form ()
    ((item ...) #'(item ...))
    (_ (refuse "expected a list" form))))

(define (name-of form)
  (let ((name (syntax->datum form)))
    (if (symbol? name) name (refuse "expected a name" form))))

(define (head form)
  (syntax-case form ()
    ((keyword . _) (syntax->datum #'keyword))
    (_ #f)))

(define (operands form)
  (cdr (items form)))

(define (with-two forms whole proc)
  (if (= (length forms) 2) (apply proc forms) (refuse "expected two parts" whole)))

;;; Interfaces

(define (define-interface! name expression)
  "Have the identifier NAME stand for the interface EXPRESSION."
  (hashq-set! interfaces (name-of name) expression))

(define (entry-names entry)
  "An entry of `export' is NAME, (NAME TYPE) or ((NAME ...) TYPE)."
  (syntax-case entry ()
    (((name ...) _) (map name-of #'(name ...)))
    ((name _) (list (name-of #'name)))
    (_ (list (name-of entry)))))

(define (interface-names expression)
  (let walk ((form expression) (within '()))
    (case (head form)
      ((export) (append-map entry-names (operands form)))
      ((compound-interface) (append-map (lambda (part) (walk part within)) (operands form)))
      (else
       (let ((name (syntax->datum form)))
         (when (memq name within)
           (refuse "an interface includes itself" form))
         (walk (or (hashq-ref interfaces name) (refuse "unknown interface" form))
               (cons name within)))))))

;;; Opening

;; (guile) and (scsh) have more names than the structures that they stand for, so
;; they give way to any other, whatever the order of opening.
(define view-precedence (make-object-property))

(define (precedence interface)
  (cond ((eq? interface (resolve-interface '(guile))) 0)
        ((eq? interface (resolve-interface '(scsh))) 1)
        (else (or (view-precedence interface) 2))))

(define (open! module structure)
  "Have MODULE see STRUCTURE, which is a name or a view."
  (let ((uses (append (module-uses module) (structure-interfaces structure))))
    ((@@ (guile modules) %add-imports!) module '(#:pure #:duplicates (last)))
    (set-module-uses! module (stable-sort (delete-duplicates uses eq?)
                                          (lambda (a b) (< (precedence a) (precedence b)))))))

(define (bindings->interface bindings)
  "Of the pairs of a name and a variable in BINDINGS, the first for each name holds."
  (let ((interface (make-module)))
    (for-each (lambda (binding) (module-add! interface (car binding) (cdr binding)))
              (reverse bindings))
    interface))

(define (modified command bindings)
  (define (binding name)
    (or (assq (name-of name) bindings) (refuse "the structure does not export this name" name)))
  (define (without names)
    (let ((hidden (map name-of names)))
      (remove (lambda (binding) (memq (car binding) hidden)) bindings)))
  (define (aliases)
    (map (lambda (pair)
           (with-two (items pair) pair (lambda (old new) (cons (name-of new) (cdr (binding old))))))
         (operands command)))
  (case (head command)
    ((expose) (map binding (operands command)))
    ((hide) (without (operands command)))
    ((alias) (append (aliases) bindings))
    ((rename) (append (aliases) (without (map (compose car items) (operands command)))))
    ((prefix)
     (with-two (items command) command
       (lambda (_keyword prefix)
         (map (lambda (binding) (cons (symbol-append (name-of prefix) (car binding)) (cdr binding)))
              bindings))))
    (else (refuse "expected expose, hide, alias, rename or prefix" command))))

(define (view structure commands)
  "The last of COMMANDS is applied first."
  (let* ((sources (structure-interfaces structure))
         (bindings (append-map (lambda (source) (module-map cons source)) (reverse sources)))
         (interface (bindings->interface (fold-right modified bindings commands))))
    (set! (view-precedence interface) (apply max (map precedence sources)))
    (list interface)))

(define (exported package expression form)
  (let* ((names (interface-names expression))
         (module (loaded package form)))
    (bindings->interface
     (map (lambda (name)
            (cons name (or (module-variable module name)
                           (module-ensure-local-variable! module name))))
          names))))

(define (structure-interfaces form)
  "Return the interfaces of the structure that FORM names or describes, loading it if need be."
  (case (head form)
    ((subset)
     (with-two (operands form) form
       (lambda (structure names) (view structure (list (cons 'expose (items names)))))))
    ((with-prefix)
     (with-two (operands form) form
       (lambda (structure prefix) (view structure (list (list 'prefix prefix))))))
    ((modify)
     (syntax-case form ()
       ((_ structure command ...) (view #'structure #'(command ...)))
       (_ (refuse "expected a structure" form))))
    (else
     (let ((name (name-of form)))
       (cond ((hashq-ref structures name)
              => (lambda (entry) (list (exported (car entry) (cdr entry) form))))
             ((standard-interfaces name))
             (else (refuse "unknown structure" form)))))))

(define (structure-defined? name)
  "Whether the symbol NAME names a structure."
  (and (or (hashq-ref structures name) (standard-interfaces name)) #t))

;;; Packages

(define (empty-package name)
  "Return a module that sees nothing."
  (let ((module (make-module)))
    (set-module-name! module (list 'package name))
    module))

(define (new-package! name)
  "Return an empty package.  Unless NAME is #f it names a structure that exports nothing."
  (let ((module (empty-package (or name 'anonymous))))
    (when name
      (hashq-set! structures name (cons (make-package module '() 'loaded) '(export))))
    module))

(define (effective-clauses clauses)
  "Macros run in the package itself, so what is for syntax only comes first."
  (define (effective clause)
    (case (head clause)
      ((open begin files) (list clause))
      ((access optimize integrate) '())
      ((for-syntax) (effective-clauses (operands clause)))
      (else (refuse "unknown clause of a structure" clause))))
  (call-with-values (lambda () (partition (lambda (clause) (eq? (head clause) 'for-syntax)) clauses))
    (lambda (early late) (append-map effective (append early late)))))

(define (define-structures! names expressions clauses)
  "Define the identifiers NAMES as structures, with the interfaces EXPRESSIONS, of one package."
  (let ((package (make-package (empty-package (name-of (car names)))
                               (effective-clauses clauses)
                               'unloaded)))
    (for-each (lambda (name expression)
                (hashq-set! structures (name-of name) (cons package expression)))
              names expressions)))

(define (file-named form)
  "FORM is a string, a symbol that lacks .scm, or a list of folders and then such a name."
  (define (text part)
    (cond ((string? part) part)
          ((symbol? part) (symbol->string part))
          (else (refuse "expected the name of a file" form))))
  (let* ((spec (syntax->datum form))
         (parts (if (and (pair? spec) (list? spec)) spec (list spec)))
         (name (string-join (map text parts) "/"))
         (file ((@@ (guile loading) %beside-source)
                (assq-ref (or (syntax-source form) '()) 'filename)
                (if (or (string? spec) (string-suffix? ".scm" name))
                    name
                    (string-append name ".scm")))))
    (if (file-exists? file) file (refuse (string-append "no such file: " file) form))))

(define (run-clauses module clauses)
  (for-each (lambda (clause)
              (when (eq? (head clause) 'open)
                (for-each (lambda (structure) (open! module structure)) (operands clause))))
            clauses)
  (save-module-excursion
   (lambda ()
     (set-current-module module)
     (for-each (lambda (clause)
                 (case (head clause)
                   ((begin) ((@@ (guile loading) %evaluate-forms) (operands clause)))
                   ((files) (for-each (compose primitive-load file-named) (operands clause)))))
               clauses))))

(define (loaded package form)
  "Return the module of PACKAGE, which FORM asks for, once its body has run."
  (case (package-state package)
    ((loading) (refuse "a structure opens itself" form))
    ((unloaded)
     (dynamic-wind
       (lambda () (set-package-state! package 'loading))
       (lambda () (run-clauses (package-module package) (package-clauses package)))
       (lambda () (set-package-state! package 'unloaded)))
     (set-package-state! package 'loaded)))
  (package-module package))

(define (structure-package name)
  "Return the module behind the structure NAME, loaded.  A standard one gets a module that opens it."
  (let ((entry (hashq-ref structures name)))
    (if entry
        (loaded (car entry) name)
        (let ((module (empty-package name)))
          (open! module 'scheme)
          (open! module name)
          module))))
