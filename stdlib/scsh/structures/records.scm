;;; Scheme 48's structure `records'.  Slot 0 of a record is its type, and its fields follow.

(define-module (scsh structures records)
  #:re-export (record? (record-type-descriptor . record-type))
  #:export (record record-length record-ref record-set!))

(define (record type . fields)
  "Return a record of TYPE that holds FIELDS."
  (apply (record-constructor type) fields))

(define (record-length instance)
  "Return how many slots the record INSTANCE has, counting that of its type."
  (+ 1 (length (record-type-fields (record-type-descriptor instance)))))

(define (record-ref instance slot)
  "Return what the record INSTANCE holds at the index SLOT."
  (if (zero? slot) (record-type-descriptor instance) (struct-ref instance (- slot 1))))

(define (record-set! instance slot value)
  "Store VALUE in the record INSTANCE at the index SLOT.  Its type cannot be changed."
  (when (zero? slot)
    (error "record-set!: the type of a record cannot be changed:" instance))
  (struct-set! instance (- slot 1) value))
