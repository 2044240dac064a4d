;;; Making and connecting modules by calling procedures, where a file would use define-module.

(define-module (guile module-construction)
  #:export (define-module*
            kw-arg-ref
            module-autoload!
            module-clear!
            module-generate-unique-id!
            module-gensym
            module-make-local-var!
            module-replace!
            module-search
            module-symbol-binding
            module-symbol-interned?
            module-symbol-local-binding
            module-symbol-locally-interned?
            process-use-modules
            try-load-module
            use-srfis
            version-matches?))

(define (option key value)
  (if value (list key value) '()))

(define (autoload-options autoloads)
  (if (null? autoloads)
      '()
      (cons* #:autoload (car autoloads) (cadr autoloads) (autoload-options (cddr autoloads)))))

(define* (define-module* name #:key filename pure version (imports '()) (exports '())
                         (replacements '()) (re-exports '()) (re-export-replacements '())
                         (autoloads '()) duplicates declarative?)
  "Make the module NAME as define-module does, and return it without entering it.
AUTOLOADS has the name of a module, then a list of its bindings, and so on."
  (save-module-excursion
   (lambda ()
     ((@@ (guile modules) %define-module)
      `(,name ,@(if pure '(#:pure) '())
              ,@(option #:filename filename)
              ,@(option #:version version)
              ,@(option #:duplicates duplicates)
              ,@(apply append (map (lambda (import) (list #:use-module import)) imports))
              ,@(autoload-options autoloads)
              #:declarative? ,declarative?
              #:export ,exports
              #:replace ,replacements
              #:re-export ,re-exports
              #:re-export-and-replace ,re-export-replacements)))))

(define (module-autoload! module . autoloads)
  "Have MODULE load other modules when it first uses their bindings.  AUTOLOADS are
the name of a module, then a list of its bindings, and so on."
  ((@@ (guile modules) %add-imports!) module (autoload-options autoloads)))

(define (process-use-modules specs)
  "Import SPECS, each a list of arguments for resolve-interface, into the current module."
  ((@@ (guile modules) %use-modules) specs))

(define (use-srfis numbers)
  "Import the SRFIs with these NUMBERS into the current module."
  (process-use-modules
   (map (lambda (number) `((srfi ,(symbol-append 'srfi- (string->symbol (number->string number))))))
        numbers)))

(define (module-replace! module names)
  "Export NAMES from MODULE, to replace other imports."
  (module-export! module names #:replace? #t))

(define (module-clear! module)
  "Take all of MODULE's own variables away."
  (module-for-each (lambda (name _variable) (module-remove! module name)) module))

(define (value-or-default variable name default)
  (cond ((and variable (variable-bound? variable)) (variable-ref variable))
        ((pair? default) (car default))
        (else (error "Unbound variable." name))))

(define (module-symbol-binding module name . default)
  "Return the value of NAME in MODULE, or else DEFAULT."
  (value-or-default (module-variable module name) name default))

(define (module-symbol-local-binding module name . default)
  "Return the value that MODULE itself gives NAME, or else DEFAULT."
  (value-or-default (module-local-variable module name) name default))

(define (module-symbol-interned? module name)
  "Return true if NAME has a variable in MODULE or its imports, bound or not."
  (and (module-variable module name) #t))

(define (module-symbol-locally-interned? module name)
  "Return true if MODULE itself has a variable for NAME, bound or not."
  (and (module-local-variable module name) #t))

(define (module-make-local-var! module name)
  "Return MODULE's own variable for NAME, making an unbound one if need be."
  (module-ensure-local-variable! module name))

(define (module-search proc module name)
  "Return the first true value of (PROC m NAME) for MODULE and then the modules that it uses."
  (or (proc module name)
      (or-map (lambda (used) (module-search proc used name)) (module-uses module))))

(define* (try-load-module name #:optional version)
  "Load the module NAME if need be, and return true if there is one."
  (and (and=> (resolve-module name #t version #:ensure #f) module-public-interface) #t))

(define next-ids (make-weak-key-hash-table))

(define (module-generate-unique-id! module)
  "Return an integer that has not been returned for MODULE before."
  (let ((id (hashq-ref next-ids module 0)))
    (hashq-set! next-ids module (+ id 1))
    id))

(define* (module-gensym #:optional (prefix " mg") (module (current-module)))
  "Return a symbol that starts with PREFIX and is new for MODULE.  Unlike gensym's,
it is the same in each run."
  (string->symbol
   (format #f "~a-~x-~x"
           prefix
           (string-hash (object->string (module-name module)))
           (module-generate-unique-id! module))))

(define (kw-arg-ref arguments keyword)
  "Return what follows KEYWORD in the list ARGUMENTS, or #f."
  (let ((tail (memq keyword arguments)))
    (and tail (pair? (cdr tail)) (cadr tail))))

(define (satisfies? test value reference)
  "Whether VALUE passes REFERENCE: and, or and not around what TEST takes."
  (define (passes? part)
    (satisfies? test value part))
  (case (and (pair? reference) (car reference))
    ((and) (and-map passes? (cdr reference)))
    ((or) (or-map passes? (cdr reference)))
    ((not) (not (passes? (cadr reference))))
    (else (test value reference))))

(define (number-matches? number reference)
  (case (and (pair? reference) (car reference))
    ((>=) (>= number (cadr reference)))
    ((<=) (<= number (cadr reference)))
    (else (= number reference))))

(define (version-matches? reference version)
  "Return #t if VERSION, a list of numbers, meets the R6RS version REFERENCE."
  (define (parts-match? numbers parts)
    (or (null? parts)
        (and (pair? numbers)
             (satisfies? number-matches? (car numbers) (car parts))
             (parts-match? (cdr numbers) (cdr parts)))))
  (satisfies? parts-match? version reference))
