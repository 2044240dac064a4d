;;; R6RS: looking into records and their types.

(define-module (rnrs records inspection)
  #:use-module (rnrs internal violations)
  #:export (record-rtd record-type-generative? record-type-sealed? record-type-field-names
            record-field-mutable?)
  #:replace (record?)
  #:re-export (record-type-name record-type-parent record-type-uid record-type-opaque?))

(define (record? x)
  "Return #t if X is a record whose type is not opaque."
  (and ((@ (guile) record?) x) (not (record-type-opaque? (record-type-descriptor x)))))

(define (record-rtd record)
  "Return the type of RECORD, which must not be opaque."
  (unless (record? record)
    (assertion-violation 'record-rtd "not a record, or an opaque one" record))
  (record-type-descriptor record))

(define (record-type-generative? type)
  "Return #t if TYPE has no uid."
  (not (record-type-uid type)))

(define (record-type-sealed? type)
  "Return #t if TYPE cannot be a parent."
  (not (record-type-extensible? type)))

(define (inherited-count type)
  (let ((parent (record-type-parent type)))
    (if parent (length (record-type-fields parent)) 0)))

(define (record-type-field-names type)
  "Return a vector of the names of the fields of TYPE, without those inherited."
  (list->vector (list-tail (record-type-fields type) (inherited-count type))))

(define (record-field-mutable? type k)
  "Return #t if field K of TYPE, not counting those inherited, can be changed."
  (unless (and (exact-integer? k) (< -1 k (vector-length (record-type-field-names type))))
    (assertion-violation 'record-field-mutable? "no such field" type k))
  (logbit? (+ (inherited-count type) k) (record-type-mutable-fields type)))
