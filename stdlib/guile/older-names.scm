;;; Procedures that Guile keeps for older programs.

(define-module (guile older-names)
  #:export (bit-count* bit-set*! make-generalized-vector primitive-read))

(define* (primitive-read #:optional (port (current-input-port)))
  "Read a datum from PORT, as read does."
  (read port))

(define* (make-generalized-vector type length #:optional (fill *unspecified*))
  "Return a vector of the array type TYPE, with LENGTH items that are FILL."
  (make-typed-array type fill length))

(define (selected-indices selection)
  (if (bitvector? selection)
      (filter (lambda (index) (bitvector-bit-set? selection index)) (iota (bitvector-length selection)))
      (array->list selection)))

(define (bit-count* bits selection bit)
  "Count the items of BITS that are BIT, among those that SELECTION picks.  That is a bit vector,
or a u32vector of indices."
  (length (filter (lambda (index) (eq? (bitvector-bit-set? bits index) bit))
                  (selected-indices selection))))

(define (bit-set*! bits selection bit)
  "Set to BIT the items of BITS that SELECTION picks, as for bit-count*."
  (for-each (lambda (index) ((if bit bitvector-set-bit! bitvector-clear-bit!) bits index))
            (selected-indices selection)))
