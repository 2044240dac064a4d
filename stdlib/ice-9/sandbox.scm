;;; Evaluating code that is not trusted.

(define-module (ice-9 sandbox)
  #:use-module (ice-9 sandbox bindings)
  #:use-module (ice-9 sandbox limits)
  #:use-module (ice-9 sandbox sizes)
  #:export (make-sandbox-module eval-in-sandbox)
  #:re-export (call-with-time-limit call-with-allocation-limit call-with-time-and-allocation-limits
               all-pure-bindings all-pure-and-impure-bindings
               alist-bindings array-bindings bit-bindings bitvector-bindings char-bindings
               char-set-bindings clock-bindings core-bindings error-bindings fluid-bindings
               hash-bindings iteration-bindings keyword-bindings list-bindings macro-bindings
               nil-bindings number-bindings pair-bindings predicate-bindings procedure-bindings
               promise-bindings prompt-bindings regexp-bindings sort-bindings srfi-4-bindings
               string-bindings symbol-bindings unspecified-bindings variable-bindings
               vector-bindings version-bindings
               mutating-alist-bindings mutating-array-bindings mutating-bitvector-bindings
               mutating-fluid-bindings mutating-hash-bindings mutating-list-bindings
               mutating-pair-bindings mutating-sort-bindings mutating-srfi-4-bindings
               mutating-string-bindings mutating-variable-bindings mutating-vector-bindings))

(define (import-set! interface import-set)
  (unless (and (list? import-set) (pair? import-set))
    (scm-error 'wrong-type-arg "make-sandbox-module"
               "Not a module's name followed by imports: ~S" (list import-set) (list import-set)))
  (let ((source (resolve-interface (car import-set)))
        (core? (member (car import-set) '((guile) (srfi srfi-4)))))
    (for-each (lambda (import)
                (let* ((name (if (pair? import) (car import) import))
                       (variable (or (module-variable source name)
                                     (error "no binding" name 'in (car import-set)))))
                  (module-add! interface (if (pair? import) (cdr import) import)
                               (if core? (with-size-check name variable) variable))))
              (cdr import-set))))

(define (make-sandbox-module bindings)
  "Return a new module that has only BINDINGS, a list of import sets.  Each is the name
of a module and then names, or pairs of a name there and a name here."
  (let ((interface (make-module)))
    (for-each (lambda (import-set) (import-set! interface import-set)) bindings)
    ((@@ (guile modules) %sealed-module) interface)))

;; So that the first evaluation is not charged for loading the compiler.
(eval '(let ((x 0)) (lambda () x)) (make-sandbox-module core-bindings))

(define* (eval-in-sandbox expression #:key
                          (time-limit 0.1)
                          (allocation-limit #e10e6)
                          (bindings all-pure-bindings)
                          (module (make-sandbox-module bindings))
                          (sever-module? #t))
  "Evaluate EXPRESSION in MODULE, which by default has only BINDINGS.  Throw to
`limit-exceeded' after TIME-LIMIT seconds or ALLOCATION-LIMIT bytes.  SEVER-MODULE?
changes nothing, since no table holds on to a sandbox."
  (when (%circular? expression)
    (scm-error 'wrong-type-arg "eval-in-sandbox" "The expression is circular" '() #f))
  (call-with-time-and-allocation-limits time-limit allocation-limit
                                        (lambda () (eval expression module))))
