;;; SRFI 67: compare procedures, which return -1, 0 or 1 for less, equal or greater.

(define-module (srfi srfi-67)
  #:use-module ((srfi srfi-1) #:select (every fold))
  #:export (</<=? </<? <=/<=? <=/<? <=? <? =? >/>=? >/>? >=/>=? >=/>? >=? >? boolean-compare
            chain<=? chain<? chain=? chain>=? chain>? char-compare char-compare-ci compare-by<
            compare-by<= compare-by=/< compare-by=/> compare-by> compare-by>= complex-compare
            cond-compare debug-compare default-compare if-not=? if3 if<=? if<? if=? if>=? if>?
            integer-compare kth-largest list-compare list-compare-as-vector max-compare min-compare
            not=? number-compare pair-compare pair-compare-car pair-compare-cdr pairwise-not=?
            rational-compare real-compare refine-compare select-compare symbol-compare
            vector-compare vector-compare-as-list)
  #:replace (string-compare string-compare-ci))

(cond-expand-provide (current-module) '(srfi-67))

;;; Branching on a comparison

(define (checked order)
  (if (memv order '(-1 0 1)) order (error "comparison value not in {-1,0,1}" order)))

(define-syntax-rule (if3 order less equal greater)
  "Evaluate LESS, EQUAL or GREATER, as ORDER is -1, 0 or 1."
  (case (checked order) ((-1) less) ((0) equal) (else greater)))

(define-syntax-rule (if=? order . branches)
  "Evaluate the first of BRANCHES if ORDER is 0, and otherwise the second, if there is one."
  (if (zero? (checked order)) . branches))

(define-syntax-rule (if-not=? order . branches)
  "As if=?, for an ORDER of -1 or 1."
  (if (not (zero? (checked order))) . branches))

(define-syntax-rule (if<? order . branches)
  "As if=?, for an ORDER of -1."
  (if (< (checked order) 0) . branches))

(define-syntax-rule (if>? order . branches)
  "As if=?, for an ORDER of 1."
  (if (> (checked order) 0) . branches))

(define-syntax-rule (if<=? order . branches)
  "As if=?, for an ORDER of -1 or 0."
  (if (<= (checked order) 0) . branches))

(define-syntax-rule (if>=? order . branches)
  "As if=?, for an ORDER of 0 or 1."
  (if (>= (checked order) 0) . branches))

(define-syntax refine-compare
  (syntax-rules ()
    "Return the first of the orders that is not 0, or else 0."
    ((_) 0)
    ((_ order) order)
    ((_ order more ...) (if3 order -1 (refine-compare more ...) 1))))

(define-syntax cond-compare
  (syntax-rules (else)
    "Each clause has two tests and some orders.  If both tests hold, refine the orders.  If only
one does, its side is the lesser.  If neither does, try the next clause."
    ((_) 0)
    ((_ (else order ...)) (refine-compare order ...))
    ((_ ((left right) order ...) clause ...)
     (let ((left? left) (right? right))
       (cond ((and left? right?) (refine-compare order ...))
             (left? -1)
             (right? 1)
             (else (cond-compare clause ...)))))))

(define-syntax select-compare
  (syntax-rules (else)
    "As cond-compare, but each clause starts with a predicate to try on the two values."
    ((_ x y) 0)
    ((_ x y (else order ...)) (refine-compare order ...))
    ((_ x y (type? order ...) clause ...)
     (let ((a x) (b y) (test type?))
       (cond-compare (((test a) (test b)) order ...) (else (select-compare a b clause ...)))))))

;;; Predicates

(define (relation holds?)
  (define test
    (case-lambda
      "Test the order of two values by COMPARE.  Without them, return a procedure that does."
      (() (test default-compare))
      ((compare) (lambda (x y) (test compare x y)))
      ((x y) (test default-compare x y))
      ((compare x y) (holds? (checked (compare x y)) 0))))
  test)

(define =? (relation =))
(define <? (relation <))
(define >? (relation >))
(define <=? (relation <=))
(define >=? (relation >=))
(define not=? (relation (negate =)))

(define (interval first? second?)
  (define test
    (case-lambda
      "Test the order of three values by COMPARE.  Without them, return a procedure that does."
      (() (test default-compare))
      ((compare) (lambda (x y z) (test compare x y z)))
      ((x y z) (test default-compare x y z))
      ((compare x y z)
       (let* ((first (first? compare x y)) (second (second? compare y z)))
         (and first second)))))
  test)

(define </<? (interval <? <?))
(define </<=? (interval <? <=?))
(define <=/<? (interval <=? <?))
(define <=/<=? (interval <=? <=?))
(define >/>? (interval >? >?))
(define >/>=? (interval >? >=?))
(define >=/>? (interval >=? >?))
(define >=/>=? (interval >=? >=?))

;; Every item is compared at least once, so that one of the wrong type is always an error.
(define (chain holds?)
  (lambda (compare . items)
    "Test the order of each of ITEMS and the next, by COMPARE."
    (cond ((null? items) #t)
          ((null? (cdr items)) (checked (compare (car items) (car items))) #t)
          (else (every identity
                       (map (lambda (x y) (holds? compare x y))
                            (list-head items (- (length items) 1))
                            (cdr items)))))))

(define chain=? (chain =?))
(define chain<? (chain <?))
(define chain>? (chain >?))
(define chain<=? (chain <=?))
(define chain>=? (chain >=?))

(define (pairwise-not=? compare . items)
  "Return true if no two of ITEMS are equal by COMPARE."
  (apply chain<? compare (sort items (<? compare))))

(define (extreme better? compare first others)
  (fold (lambda (item best) (if (better? compare item best) item best))
        first
        (if (null? others) (list first) others)))

(define (min-compare compare first . others)
  "Return the earliest of the least values by COMPARE."
  (extreme <? compare first others))

(define (max-compare compare first . others)
  "Return the earliest of the greatest values by COMPARE."
  (extreme >? compare first others))

(define (kth-largest compare k first . others)
  "Return the value at index K, modulo their number, once the values are sorted by COMPARE."
  (when (null? others) (compare first first))
  (list-ref (stable-sort (cons first others) (<? compare)) (modulo k (+ 1 (length others)))))

;;; Compare procedures from predicates

(define compare-by<
  (case-lambda
    "Compare X and Y by the predicate LESS?.  Without them, return a procedure that does."
    ((less?) (lambda (x y) (compare-by< less? x y)))
    ((less? x y) (cond ((less? x y) -1) ((less? y x) 1) (else 0)))))

(define (compare-by> greater? . operands)
  "As compare-by<, from the predicate GREATER?."
  (apply compare-by< (lambda (x y) (greater? y x)) operands))

(define (compare-by<= at-most? . operands)
  "As compare-by<, from the predicate AT-MOST?."
  (apply compare-by> (negate at-most?) operands))

(define (compare-by>= at-least? . operands)
  "As compare-by<, from the predicate AT-LEAST?."
  (apply compare-by< (negate at-least?) operands))

(define compare-by=/<
  (case-lambda
    "As compare-by<, from the predicates SAME? and LESS?."
    ((same? less?) (lambda (x y) (compare-by=/< same? less? x y)))
    ((same? less? x y) (cond ((same? x y) 0) ((less? x y) -1) (else 1)))))

(define (compare-by=/> same? greater? . operands)
  "As compare-by<, from the predicates SAME? and GREATER?."
  (apply compare-by=/< same? (negate greater?) operands))

;;; Atoms

(define (typed type? name less?)
  (lambda (x y)
    "Return -1, 0 or 1 as X is less than, equal to or greater than Y."
    (unless (and (type? x) (type? y))
      (error (string-append "not " name ":") (if (type? x) y x)))
    (compare-by< less? x y)))

(define (complex<? x y)
  (if (= (real-part x) (real-part y))
      (< (imag-part x) (imag-part y))
      (< (real-part x) (real-part y))))

(define boolean-compare (typed boolean? "boolean" (lambda (x y) (and y (not x)))))
(define char-compare (typed char? "char" char<?))
(define char-compare-ci (typed char? "char" char-ci<?))
(define string-compare (typed string? "string" string<?))
(define string-compare-ci (typed string? "string" string-ci<?))
(define integer-compare (typed integer? "integer" <))
(define rational-compare (typed rational? "rational" <))
(define real-compare (typed real? "real" <))
(define complex-compare (typed complex? "complex" complex<?))
(define number-compare (typed number? "number" complex<?))

(define symbol-compare
  (typed symbol? "symbol" (lambda (x y) (string<? (symbol->string x) (symbol->string y)))))

;;; Pairs and sequences

(define (pair-compare-car compare)
  "Return a procedure that compares pairs by COMPARE on their cars."
  (lambda (x y) (compare (car x) (car y))))

(define (pair-compare-cdr compare)
  "Return a procedure that compares pairs by COMPARE on their cdrs."
  (lambda (x y) (compare (cdr x) (cdr y))))

(define pair-compare
  (case-lambda
    "Compare the pairs X and Y by their cars and then their cdrs.  With one COMPARE or none,
they may be any lists, proper or not."
    ((x y) (pair-compare default-compare x y))
    ((compare x y)
     (select-compare x y
                     (null? 0)
                     (pair? (compare (car x) (car y)) (pair-compare compare (cdr x) (cdr y)))
                     (else (compare x y))))
    ((compare-car compare-cdr x y)
     (refine-compare (compare-car (car x) (car y)) (compare-cdr (cdr x) (cdr y))))))

(define (sequence-compare compare-all . accessors)
  (lambda arguments
    "Compare two sequences.  A compare procedure for the items may come before them, and
procedures that take them apart may come after."
    (case (- (length arguments) 2)
      ((0) (apply compare-all default-compare (append arguments accessors)))
      ((1) (apply compare-all (append arguments accessors)))
      (else (if (= (length arguments) (+ 2 (length accessors)))
                (apply compare-all default-compare arguments)
                (apply compare-all arguments))))))

(define (lists-by-items compare x y empty? head tail)
  (select-compare x y
                  (empty? 0)
                  (else (compare (head x) (head y))
                        (lists-by-items compare (tail x) (tail y) empty? head tail))))

(define (lists-by-length compare x y empty? head tail)
  (refine-compare (lists-by-items (const 0) x y empty? head tail)
                  (lists-by-items compare x y empty? head tail)))

(define (vectors-by-items compare x y size ref)
  (let ((x-size (size x)) (y-size (size y)))
    (let loop ((i 0))
      (cond-compare (((= i x-size) (= i y-size)) 0)
                    (else (compare (ref x i) (ref y i)) (loop (+ i 1)))))))

(define (vectors-by-length compare x y size ref)
  (refine-compare (integer-compare (size x) (size y)) (vectors-by-items compare x y size ref)))

(define list-compare (sequence-compare lists-by-items null? car cdr))
(define list-compare-as-vector (sequence-compare lists-by-length null? car cdr))
(define vector-compare (sequence-compare vectors-by-length vector-length vector-ref))
(define vector-compare-as-list (sequence-compare vectors-by-items vector-length vector-ref))

(define (default-compare x y)
  "Compare X and Y.  Types come in this order: the empty list, pairs, booleans, characters,
strings, symbols, numbers and vectors."
  (select-compare x y
                  (null? 0)
                  (pair? (default-compare (car x) (car y)) (default-compare (cdr x) (cdr y)))
                  (boolean? (boolean-compare x y))
                  (char? (char-compare x y))
                  (string? (string-compare x y))
                  (symbol? (symbol-compare x y))
                  (number? (number-compare x y))
                  (vector? (vector-compare x y))
                  (else (error "unrecognized type in default-compare" x y))))

(define (debug-compare compare)
  "Return a procedure like COMPARE that raises an error if that is not a total order on its
arguments and one of the call before."
  (define earlier '())
  (lambda (x y)
    (let ((items (cons* x y earlier)))
      (define (for-all holds?)
        (every holds? items))
      (unless (for-all
               (lambda (a)
                 (for-all
                  (lambda (b)
                    (and (= (checked (compare a b)) (- (checked (compare b a))))
                         (for-all (lambda (c) (or (not (<=/<=? compare a b c)) (<=? compare a c)))))))))
        (error "compare procedure is not a total order on" items))
      (set! earlier (list x))
      (compare x y))))
