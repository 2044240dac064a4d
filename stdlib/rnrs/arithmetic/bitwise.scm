;;; R6RS's bit operations: those of SRFI 60, with the arguments in another order.

(define-module (rnrs arithmetic bitwise)
  #:version (6)
  #:use-module (srfi srfi-60)
  #:re-export (bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-if)
  #:export (bitwise-bit-count bitwise-length bitwise-first-bit-set
            bitwise-bit-set? bitwise-copy-bit
            bitwise-bit-field bitwise-copy-bit-field
            bitwise-rotate-bit-field bitwise-reverse-bit-field
            bitwise-arithmetic-shift
            bitwise-arithmetic-shift-left bitwise-arithmetic-shift-right))

(define bitwise-length integer-length)
(define bitwise-first-bit-set first-set-bit)
(define bitwise-bit-field bit-extract)
(define bitwise-reverse-bit-field reverse-bit-field)
(define bitwise-arithmetic-shift ash)
(define bitwise-arithmetic-shift-left ash)

(define (bitwise-arithmetic-shift-right n count)
  "Return N divided by 2 to the power COUNT, rounded down."
  (ash n (- count)))

(define (bitwise-bit-count n)
  "Return the number of 1 bits in N, or for a negative N the complement of the
number of 0 bits."
  (if (negative? n) (lognot (logcount n)) (logcount n)))

(define (bitwise-bit-set? n index)
  "Return #t if bit INDEX of N is set."
  (logbit? index n))

(define (bitwise-copy-bit n index bit)
  "Return N with BIT, 0 or 1, as its bit INDEX."
  (copy-bit index n (odd? bit)))

(define (bitwise-copy-bit-field to start end from)
  "Return TO with its bits from START up to END replaced by the lowest of FROM."
  (copy-bit-field to from start end))

(define (bitwise-rotate-bit-field n start end count)
  "Return N with its bits from START up to END rotated COUNT places upward."
  (rotate-bit-field n count start end))
