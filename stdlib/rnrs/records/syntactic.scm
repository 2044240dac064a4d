;;; R6RS: record definitions.  The name of a record type is a variable that holds it.

(define-module (rnrs records syntactic)
  #:use-module (rnrs internal record-definition)
  #:export (define-record-type record-constructor-descriptor)
  #:replace (record-type-descriptor))

(define-syntax define-record-type
  (lambda (form)
    "Define a record type, with its constructor, predicate, accessors and mutators.
The clauses are fields, parent, parent-rtd, protocol, sealed, opaque and nongenerative."
    (expand-record-definition form)))

(define-syntax-rule (record-type-descriptor name)
  "Return the record type called NAME."
  name)

(define-syntax-rule (record-constructor-descriptor name)
  "Return the descriptor of the constructor of the record type called NAME."
  (defined-descriptor name))
