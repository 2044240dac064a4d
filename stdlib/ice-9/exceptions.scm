;;; The standard exception types.

(define-module (ice-9 exceptions)
  #:effects computes
  #:use-module (guile internal exception-types)
  #:use-module (guile internal guard)
  #:re-export (&exception make-exception make-exception-type simple-exceptions
               exception? exception-type? exception-predicate exception-accessor
               exception-kind exception-args raise-exception
               with-exception-handler guard
               &assertion-failure &error &external-error
               &implementation-restriction &irritants &lexical &message
               &non-continuable &origin &programming-error &quit-exception
               &syntax &undefined-variable &warning)
  #:export (define-exception-type raise-continuable
            make-assertion-failure assertion-failure?
            make-error error?
            make-external-error external-error?
            make-implementation-restriction-error
            implementation-restriction-error?
            make-exception-with-irritants exception-with-irritants?
            exception-irritants
            make-lexical-error lexical-error?
            make-exception-with-message exception-with-message?
            exception-message
            make-non-continuable-error non-continuable-error?
            make-exception-with-origin exception-with-origin? exception-origin
            make-programming-error programming-error?
            make-quit-exception quit-exception?
            make-syntax-error syntax-error? syntax-error-form
            syntax-error-subform
            make-undefined-variable-error undefined-variable-error?
            make-warning warning?))

(define (procedures-of type fields)
  "Return the constructor of TYPE, its predicate, and an accessor for each of FIELDS."
  (apply values
         (record-constructor type)
         (exception-predicate type)
         (map (lambda (field) (exception-accessor type (record-accessor type field))) fields)))

(define-syntax-rule (define-procedures type constructor predicate
                                       (field accessor) ...)
  (define-values (constructor predicate accessor ...) (procedures-of type '(field ...))))

(define-syntax-rule (define-exception-type type parent constructor predicate
                                           (field accessor) ...)
  "Define TYPE as a subtype of PARENT, with its CONSTRUCTOR, its PREDICATE, and
an ACCESSOR for each new FIELD."
  (begin
    (define type (make-exception-type 'type parent '(field ...)))
    (define-procedures type constructor predicate (field accessor) ...)))

(define-procedures &assertion-failure make-assertion-failure assertion-failure?)
(define-procedures &error make-error error?)
(define-procedures &external-error make-external-error external-error?)
(define-procedures &implementation-restriction
  make-implementation-restriction-error implementation-restriction-error?)
(define-procedures &irritants
  make-exception-with-irritants exception-with-irritants?
  (irritants exception-irritants))
(define-procedures &lexical make-lexical-error lexical-error?)
(define-procedures &message make-exception-with-message exception-with-message?
  (message exception-message))
(define-procedures &non-continuable
  make-non-continuable-error non-continuable-error?)
(define-procedures &origin make-exception-with-origin exception-with-origin?
  (origin exception-origin))
(define-procedures &programming-error make-programming-error programming-error?)
(define-procedures &quit-exception make-quit-exception quit-exception?)
(define-procedures &syntax make-syntax-error syntax-error?
  (form syntax-error-form)
  (subform syntax-error-subform))
(define-procedures &undefined-variable
  make-undefined-variable-error undefined-variable-error?)
(define-procedures &warning make-warning warning?)

(define (raise-continuable obj)
  "Call the current exception handler on OBJ, and return what it returns."
  (raise-exception obj #:continuable? #t))
