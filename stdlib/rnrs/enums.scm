;;; R6RS: enumerations.  A set has a bit for each symbol of its universe.

(define-module (rnrs enums)
  #:use-module (rnrs internal violations)
  #:use-module ((srfi srfi-1) #:select (fold))
  #:use-module (srfi srfi-9)
  #:export (make-enumeration define-enumeration enum-set-universe enum-set-indexer
            enum-set-constructor enum-set->list enum-set-member? enum-set-subset? enum-set=?
            enum-set-union enum-set-intersection enum-set-difference enum-set-complement
            enum-set-projection))

(define-record-type enum-set
  (make-set universe symbols positions bits)
  enum-set?
  (universe universe-of)                ; #f in the universe itself
  (symbols symbols-of)
  (positions positions-of)
  (bits bits-of))

(define (make-enumeration symbols)
  "Return the set of all SYMBOLS, in a new universe that has them in that order."
  (unless (and (list? symbols) (and-map symbol? symbols))
    (assertion-violation 'make-enumeration "not a list of symbols" symbols))
  (let ((positions (make-hash-table)))
    (let loop ((symbols symbols) (distinct '()) (count 0))
      (cond ((null? symbols) (make-set #f (reverse distinct) positions (- (ash 1 count) 1)))
            ((hashq-ref positions (car symbols)) (loop (cdr symbols) distinct count))
            (else (hashq-set! positions (car symbols) count)
                  (loop (cdr symbols) (cons (car symbols) distinct) (+ count 1)))))))

(define (enum-set-universe set)
  "Return the set of all the symbols in the universe of SET."
  (or (universe-of set) set))

(define (sibling set bits)
  (make-set (enum-set-universe set) (symbols-of set) (positions-of set) bits))

(define (position symbol set)
  (hashq-ref (positions-of set) symbol))

(define (enum-set-indexer set)
  "Return a procedure that gives the position of a symbol in the universe of SET, or #f."
  (lambda (symbol) (position symbol set)))

(define (enum-set-constructor set)
  "Return a procedure that makes a set in the universe of SET from a list of symbols."
  (define (add symbol bits)
    (logior bits
            (ash 1 (or (position symbol set)
                       (assertion-violation 'enum-set-constructor "not in the universe" symbol)))))
  (lambda (symbols) (sibling set (fold add 0 symbols))))

(define (enum-set-member? symbol set)
  "Return #t if SYMBOL is in SET."
  (let ((index (position symbol set)))
    (and index (logbit? index (bits-of set)))))

(define (enum-set->list set)
  "Return the symbols in SET, in the order of its universe."
  (filter (lambda (symbol) (enum-set-member? symbol set)) (symbols-of set)))

(define (enum-set-subset? a b)
  "Return #t if B has every member of A, and its universe every member of A's."
  (and (and-map (lambda (symbol) (position symbol b)) (symbols-of a))
       (and-map (lambda (symbol) (enum-set-member? symbol b)) (enum-set->list a))))

(define (enum-set=? a b)
  "Return #t if A and B have the same members, and so have their universes."
  (and (enum-set-subset? a b) (enum-set-subset? b a)))

(define (combine who operator a b)
  (unless (eq? (enum-set-universe a) (enum-set-universe b))
    (assertion-violation who "the sets have different universes" a b))
  (sibling a (operator (bits-of a) (bits-of b))))

(define (enum-set-union a b)
  "Return the set of the symbols that are in A or in B."
  (combine 'enum-set-union logior a b))

(define (enum-set-intersection a b)
  "Return the set of the symbols that are in both A and B."
  (combine 'enum-set-intersection logand a b))

(define (enum-set-difference a b)
  "Return the set of the symbols that are in A and not in B."
  (combine 'enum-set-difference (lambda (a b) (logand a (lognot b))) a b))

(define (enum-set-complement set)
  "Return the set of the symbols in the universe of SET that are not in SET."
  (enum-set-difference (enum-set-universe set) set))

(define (enum-set-projection set target)
  "Return the members of SET that are in the universe of TARGET, as a set in that universe."
  ((enum-set-constructor target)
   (filter (lambda (symbol) (position symbol target)) (enum-set->list set))))

(define (checked-member form name symbols)
  (unless (memq (syntax->datum name) symbols)
    (syntax-violation #f "not a member of the enumeration" form name))
  name)

(define-syntax-rule (define-enumeration type (symbol ...) constructor)
  "Define two macros over the SYMBOLs: (TYPE name) is that symbol, and (CONSTRUCTOR
name ...) a set of them.  Any other name is a syntax error."
  (begin
    (define make (enum-set-constructor (make-enumeration '(symbol ...))))
    (define-syntax type
      (lambda (form)
        (syntax-case form ()
          ((_ name) #`(quote #,(checked-member form #'name '(symbol ...)))))))
    (define-syntax constructor
      (syntax-rules ()
        ((_ name (... ...)) (make (list (type name) (... ...))))))))
