;;; R6RS's fixnums: exact integers of 62 bits, as in Guile.

(define-module (rnrs arithmetic fixnums)
  #:version (6)
  #:use-module (ice-9 exceptions)
  #:use-module (rnrs arithmetic bitwise)
  #:use-module (rnrs arithmetic internal checks)
  #:export (fixnum-width least-fixnum greatest-fixnum
            fx=? fx<? fx>? fx<=? fx>=? fxmax fxmin
            fxzero? fxpositive? fxnegative? fxodd? fxeven?
            fx+ fx- fx* fx+/carry fx-/carry fx*/carry
            fxdiv fxmod fxdiv-and-mod fxdiv0 fxmod0 fxdiv0-and-mod0
            fxnot fxand fxior fxxor fxif
            fxbit-count fxlength fxfirst-bit-set fxbit-set? fxcopy-bit
            fxbit-field fxcopy-bit-field fxrotate-bit-field fxreverse-bit-field
            fxarithmetic-shift fxarithmetic-shift-left fxarithmetic-shift-right))

(define (fixnum-width) "Return the number of bits in a fixnum." 62)
(define (least-fixnum) "Return the smallest fixnum." most-negative-fixnum)
(define (greatest-fixnum) "Return the largest fixnum." most-positive-fixnum)

(define (check who x)
  (unless (fixnum? x)
    (refuse who "not a fixnum" x)))

(define (fitting who result)
  (if (fixnum? result)
      result
      (violation (make-implementation-restriction-error)
                 who "the result is not a fixnum" result)))

(define (place who index)
  (if (< -1 index (fixnum-width))
      index
      (refuse who "not the index of a bit in a fixnum" index)))

(define (as-is who result) result)

(define-syntax-rule (define-fx heading documentation body)
  (define-checked check heading documentation body))

(define-syntax-rule (define-fx* heading documentation)
  (define-checked-variadic check heading documentation as-is))

(define-fx* (fx=? =) "As =, for fixnums.")
(define-fx* (fx<? <) "As <, for fixnums.")
(define-fx* (fx>? >) "As >, for fixnums.")
(define-fx* (fx<=? <=) "As <=, for fixnums.")
(define-fx* (fx>=? >=) "As >=, for fixnums.")
(define-fx* (fxmax max) "As max, for fixnums.")
(define-fx* (fxmin min) "As min, for fixnums.")

(define-fx (fxzero? n) "As zero?, for a fixnum." (zero? n))
(define-fx (fxpositive? n) "As positive?, for a fixnum." (> n 0))
(define-fx (fxnegative? n) "As negative?, for a fixnum." (< n 0))
(define-fx (fxodd? n) "As odd?, for a fixnum." (odd? n))
(define-fx (fxeven? n) "As even?, for a fixnum." (even? n))

;;; Arithmetic

(define-fx (fx+ a b) "Return A + B, which must be a fixnum." (fitting 'fx+ (+ a b)))
(define-fx (fx* a b) "Return A * B, which must be a fixnum." (fitting 'fx* (* a b)))

(define fx-
  (case-lambda
    "Return A - B, or -A, which must be a fixnum."
    ((a) (fx- 0 a))
    ((a b)
     (check 'fx- a)
     (check 'fx- b)
     (let ((difference (- a b)))
       ;; For this operation alone, R6RS's example makes overflow an assertion.
       (check 'fx- difference)
       difference))))

(define (split-carry n)
  (call-with-values (lambda () (centered/ n (ash 1 (fixnum-width))))
    (lambda (carry low) (values low carry))))

(define-fx (fx+/carry a b c)
  "Return two fixnums: the low part of A + B + C, and the carry."
  (split-carry (+ a b c)))

(define-fx (fx-/carry a b c)
  "Return two fixnums: the low part of A - B - C, and the carry."
  (split-carry (- a b c)))

(define-fx (fx*/carry a b c)
  "Return two fixnums: the low part of A * B + C, and the carry."
  (split-carry (+ (* a b) c)))

(define-fx (fxdiv a b) "As euclidean-quotient." (fitting 'fxdiv (euclidean-quotient a b)))
(define-fx (fxmod a b) "As euclidean-remainder." (euclidean-remainder a b))
(define-fx (fxdiv-and-mod a b) "As euclidean/." (values (fxdiv a b) (fxmod a b)))
(define-fx (fxdiv0 a b) "As centered-quotient." (fitting 'fxdiv0 (centered-quotient a b)))
(define-fx (fxmod0 a b) "As centered-remainder." (centered-remainder a b))
(define-fx (fxdiv0-and-mod0 a b) "As centered/." (values (fxdiv0 a b) (fxmod0 a b)))

;;; Bits

(define-fx* (fxand logand) "As bitwise-and, for fixnums.")
(define-fx* (fxior logior) "As bitwise-ior, for fixnums.")
(define-fx* (fxxor logxor) "As bitwise-xor, for fixnums.")

(define-fx (fxnot n) "As bitwise-not, for a fixnum." (lognot n))
(define-fx (fxif mask yes no) "As bitwise-if, for fixnums." (bitwise-if mask yes no))
(define-fx (fxbit-count n) "As bitwise-bit-count, for a fixnum." (bitwise-bit-count n))
(define-fx (fxlength n) "As bitwise-length, for a fixnum." (integer-length n))

(define-fx (fxfirst-bit-set n)
  "As bitwise-first-bit-set, for a fixnum."
  (bitwise-first-bit-set n))

(define-fx (fxbit-set? n index)
  "As bitwise-bit-set?, for a fixnum."
  (logbit? (place 'fxbit-set? index) n))

(define-fx (fxcopy-bit n index bit)
  "As bitwise-copy-bit, for a fixnum."
  (bitwise-copy-bit n (place 'fxcopy-bit index) bit))

(define (field-start who start end)
  (if (<= (place who start) (place who end))
      start
      (refuse who "the field ends before it starts" end)))

(define-fx (fxbit-field n start end)
  "As bitwise-bit-field, for a fixnum."
  (bit-extract n (field-start 'fxbit-field start end) end))

(define-fx (fxcopy-bit-field to start end from)
  "As bitwise-copy-bit-field, for fixnums."
  (bitwise-copy-bit-field to (field-start 'fxcopy-bit-field start end) end from))

(define-fx (fxrotate-bit-field n start end count)
  "As bitwise-rotate-bit-field, for a fixnum."
  (bitwise-rotate-bit-field n (field-start 'fxrotate-bit-field start end) end count))

(define-fx (fxreverse-bit-field n start end)
  "As bitwise-reverse-bit-field, for a fixnum."
  (bitwise-reverse-bit-field n (field-start 'fxreverse-bit-field start end) end))

;; As in Guile, a shift to the left may give more than a fixnum.
(define-fx (fxarithmetic-shift n count)
  "Return N shifted COUNT places to the left, or to the right if that is negative."
  (ash n (if (< count 0)
             (- (place 'fxarithmetic-shift (- count)))
             (place 'fxarithmetic-shift count))))

(define-fx (fxarithmetic-shift-left n count)
  "Return N shifted COUNT places to the left."
  (ash n (place 'fxarithmetic-shift-left count)))

(define-fx (fxarithmetic-shift-right n count)
  "Return N shifted COUNT places to the right."
  (ash n (- (place 'fxarithmetic-shift-right count))))
