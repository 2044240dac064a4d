;;; The libraries of R7RS and R6RS.  Each is a module that sees only what it imports.

(define-module (guile libraries)
  #:export (define-library import install-r6rs! install-r7rs! library resolve-r6rs-interface))

(define (name-part part)
  (if (number? part) (string->symbol (number->string part)) part))

(define (srfi-number part)
  "The number in 1 or :1, as a string; #f for anything else."
  (let ((text (symbol->string (name-part part))))
    (let ((digits (if (string-prefix? ":" text) (substring text 1) text)))
      (and (string->number digits) digits))))

(define (library->module-name name)
  "Drop a version, and turn (srfi 1) and (srfi :1 lists) into (srfi srfi-1)."
  (let ((parts (filter (lambda (part) (not (list? part))) name)))
    (cond ((and (> (length parts) 1) (eq? (car parts) 'srfi) (srfi-number (cadr parts)))
           => (lambda (digits)
                (cons* 'srfi
                       (string->symbol (string-append "srfi-" digits))
                       (if (and (symbol? (cadr parts)) (pair? (cddr parts)))
                           (cdddr parts)
                           (cddr parts)))))
          (else (map name-part parts)))))

(define (library-exists? name)
  (let ((module (resolve-module (library->module-name name) #:ensure #f)))
    (and module (module-public-interface module) #t)))

(define (bindings interface)
  (apply append (module-map cons interface) (map bindings (module-uses interface))))

(define (resolve-r6rs-interface spec)
  "Return the interface that the import set SPEC stands for."
  (define (derive names rename)
    ;; RENAME gives the new name of each binding, or #f to leave it out.
    (let ((source (resolve-r6rs-interface (cadr spec)))
          (view (make-module)))
      (for-each (lambda (name)
                  (unless (module-variable source name)
                    (scm-error 'misc-error #f "no binding `~A' in module ~A"
                               (list name (module-name source)) #f)))
                names)
      (for-each (lambda (binding)
                  (let ((name (rename (car binding))))
                    (when name (module-add! view name (cdr binding)))))
                (if (eq? (car spec) 'only)
                    (map (lambda (name) (cons name (module-variable source name))) names)
                    (bindings source)))
      ((@@ (guile module-parts) %make-view!) view source)
      view))
  (unless (and (pair? spec) (list? spec))
    (syntax-violation 'import "bad import set" spec))
  (case (and (pair? (cdr spec)) (pair? (cadr spec)) (car spec))
    ((only) (derive (cddr spec) identity))
    ((except) (derive (cddr spec) (lambda (name) (and (not (memq name (cddr spec))) name))))
    ((prefix) (derive '() (lambda (name) (symbol-append (caddr spec) name))))
    ((rename) (derive (map car (cddr spec))
                      (lambda (name) (cadr (or (assq name (cddr spec)) (list name name))))))
    ((for) (resolve-r6rs-interface (cadr spec)))
    ((library) (resolve-interface (library->module-name (cadr spec))))
    (else (resolve-interface (library->module-name spec)))))

(define (import-into! module specs)
  (module-use-interfaces! module (map resolve-r6rs-interface specs)))

(define (%import-environment specs)
  "Return a new module that sees only the import sets SPECS."
  (let ((module (make-module)))
    (import-into! module specs)
    module))

(define (import-program! specs)
  "A script that imports a standard library is a standard program: it sees
(limpet) only if it imports that too."
  #((effects . reads))
  (let ((interfaces (map resolve-r6rs-interface specs)))
    (when (and (batch-mode?)
               (or-map (lambda (interface) (memq (car (module-name interface)) '(scheme rnrs)))
                       interfaces))
      ((@@ (guile module-parts) %drop-shell-vocabulary!) (current-module)))
    (module-use-interfaces! (current-module) interfaces)))

(define-syntax-rule (import spec ...)
  "Import the R7RS or R6RS import sets."
  (eval-when (expand load eval)
    (import-program! '(spec ...))))

(define (export-renamings spec)
  "R7RS renames one name as (rename a b), and R6RS many as (rename (a b) ...)."
  (cond ((symbol? spec) (list (cons spec spec)))
        ((not (and (list? spec) (eq? (car spec) 'rename)))
         (syntax-violation 'export "bad export" spec))
        ((and-map symbol? spec) (list (cons (cadr spec) (caddr spec))))
        (else (map (lambda (pair) (cons (car pair) (cadr pair))) (cdr spec)))))

(define (export-from! module renamings)
  (for-each (lambda (renaming)
              (if (and (module-variable module (car renaming))
                       (not (module-local-variable module (car renaming))))
                  (module-re-export! module (list renaming) #:replace? #t)
                  (module-export! module (list renaming) #:replace? #t)))
            renamings))

(define (make-library name exports imports body)
  "A library with no body, and an export that it does not import, is a header:
like define-module, it takes in the forms that follow it."
  #((effects . reads))
  (define (define-it)
    (let ((module ((@@ (guile modules) %define-module) (list (library->module-name name) #:pure))))
      (import-into! module imports)
      ((@@ (guile loading) %evaluate-forms) body)
      module))
  (let* ((renamings (apply append (map export-renamings exports)))
         (module (save-module-excursion define-it)))
    (when (and (null? body)
               (or-map (lambda (renaming) (not (module-variable module (car renaming)))) renamings))
      (set-current-module module))
    (export-from! module renamings)))

(define-syntax library
  (lambda (form)
    "Define an R6RS library."
    (syntax-case form ()
      ((_ name (export spec ...) (import set ...) body ...)
       (equal? (syntax->datum #'(export import)) '(export import))
       #'(eval-when (expand load eval)
           (make-library 'name '(spec ...) '(set ...) (list (quote-syntax body) ...)))))))

(define (declaration-contents kind declarations)
  "The operands of the DECLARATIONS of that KIND, with includes and cond-expand
resolved.  The contents of included files count as those of begin."
  (define (read-all files)
    (apply append (map (@@ (guile loading) read-beside) files)))
  (define (contents declaration)
    (syntax-case declaration ()
      ((head operand ...)
       (let ((operands #'(operand ...))
             (own (syntax->datum #'head)))
         (case own
           ((export import begin) (if (eq? own kind) operands '()))
           ((include) (if (eq? kind 'begin) (read-all operands) '()))
           ((include-ci)
            (if (eq? kind 'begin)
                ((@@ (guile loading) with-folded-case) (lambda () (read-all operands)))
                '()))
           ((include-library-declarations) (declaration-contents kind (read-all operands)))
           ((cond-expand)
            (syntax-case ((macro-transformer (module-ref the-root-module 'cond-expand)) declaration) ()
              ((_ chosen ...) (declaration-contents kind #'(chosen ...)))))
           (else (syntax-violation 'define-library "unknown library declaration" declaration)))))))
  (apply append (map contents declarations)))

(define-syntax define-library
  (lambda (form)
    "Define an R7RS library."
    (syntax-case form ()
      ((_ name declaration ...)
       (with-syntax ((((spec ...) (set ...) (body ...))
                      (map (lambda (kind) (declaration-contents kind #'(declaration ...)))
                           '(export import begin))))
         #'(eval-when (expand load eval)
             (make-library 'name '(spec ...) '(set ...) (list (quote-syntax body) ...))))))))

(define (install-r6rs!)
  "Read and find files as R6RS programs expect."
  #((effects . computes))
  (set! %load-extensions (append '(".guile.sls" ".sls") %load-extensions))
  (read-enable 'r6rs-hex-escapes)
  (read-enable 'hungry-eol-escapes))

(define (install-r7rs!)
  "Read and find files as R7RS programs expect."
  #((effects . computes))
  (install-r6rs!)
  (set! %load-extensions (append '(".guile.sld" ".sld") %load-extensions))
  (read-enable 'r7rs-symbols))
