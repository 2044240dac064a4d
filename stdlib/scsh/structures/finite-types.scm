;;; Scheme 48's structure `finite-types': record types with a fixed set of named instances.

(define-module (scsh structures finite-types)
  #:use-module (scsh structures define-record-types)
  #:use-module (scsh structures enumerated)
  #:export (define-enumerated-type define-finite-type))

(define-syntax define-finite-type
  (syntax-rules ()
    "(define-finite-type tag type (field ...) predicate instances name-of index-of
  (field getter [setter]) ... ((name value ...) ...))
Define a record type, the vector of its instances, and (TAG name) to give one of them."
    ((_ tag type (field ...) predicate instances name-of index-of accessors ... ((name value ...) ...))
     (begin
       (define-record-type tag type (make label index field ...) predicate
                           (label name-of) (index index-of) accessors ...)
       (define-record-discloser type (lambda (instance) (list 'tag (name-of instance))))
       (define-enumeration names (name ...))
       (define instances (vector (make 'name (enum names name) value ...) ...))
       (define-syntax-rule (tag wanted) (vector-ref instances (enum names wanted)))))))

(define-syntax-rule (define-enumerated-type tag type predicate instances name-of index-of (name ...))
  "Like define-finite-type, for instances that have only a name and an index."
  (define-finite-type tag type () predicate instances name-of index-of ((name) ...)))
