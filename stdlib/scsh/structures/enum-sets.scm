;;; Scheme 48's structure `enum-sets': sets of the instances of a finite type, kept as bits.

(define-module (scsh structures enum-sets)
  #:use-module (srfi srfi-9)
  #:export (define-enum-set-type enum-set->list enum-set-difference enum-set-intersection
            enum-set-member? enum-set-negation enum-set-subset? enum-set-union enum-set=?))

(define-record-type enum-set-type
  (make-set-type element? elements index-of)
  set-type?
  (element? type-predicate)
  (elements type-elements)
  (index-of type-indexer))

(define-record-type enum-set
  (make-set type bits)
  set?
  (type set-type)
  (bits set-bits))

(define (bit-of type element)
  (unless ((type-predicate type) element)
    (error "not an element of this type of set:" element))
  (ash 1 ((type-indexer type) element)))

(define (list->set type elements)
  (make-set type (apply logior (map (lambda (element) (bit-of type element)) elements))))

(define-syntax-rule (define-enum-set-type tag type predicate constructor
                                          element element? elements index-of)
  "Define a type of sets of ELEMENTS, with (TAG name ...) and (CONSTRUCTOR list) to make one."
  (begin
    (define type (make-set-type element? elements index-of))
    (define (predicate value) (and (set? value) (eq? (set-type value) type)))
    (define (constructor members) (list->set type members))
    (define-syntax-rule (tag name (... ...)) (constructor (list (element name) (... ...))))))

(define (enum-set-member? set element)
  "Return #t if ELEMENT is in SET."
  (logtest (set-bits set) (bit-of (set-type set) element)))

(define (enum-set->list set)
  "Return the elements of SET, in the order of their type."
  (filter (lambda (element) (enum-set-member? set element))
          (vector->list (type-elements (set-type set)))))

(define (combine operation a b)
  (unless (eq? (set-type a) (set-type b))
    (error "the sets are of different types:" a b))
  (make-set (set-type a) (operation (set-bits a) (set-bits b))))

(define (enum-set-union a b)
  "Return the set of what is in A or in B."
  (combine logior a b))

(define (enum-set-intersection a b)
  "Return the set of what is in both A and B."
  (combine logand a b))

(define (enum-set-difference a b)
  "Return the set of what is in A and not in B."
  (enum-set-intersection a (enum-set-negation b)))

(define (enum-set-negation set)
  "Return the set of what is not in SET."
  (let ((size (vector-length (type-elements (set-type set)))))
    (make-set (set-type set) (logxor (set-bits set) (- (ash 1 size) 1)))))

(define (enum-set=? a b)
  "Return #t if A and B have the same elements."
  (zero? (set-bits (combine logxor a b))))

(define (enum-set-subset? a b)
  "Return #t if every element of A is in B."
  (zero? (set-bits (enum-set-difference a b))))
