;;; SRFI 60: integers as bits.  A field runs from bit START up to bit END.

(define-module (srfi srfi-60)
  #:effects computes
  #:export (bitwise-and bitwise-ior bitwise-xor bitwise-not
            bitwise-if bitwise-merge any-bits-set? arithmetic-shift
            log2-binary-factors first-set-bit bit-set? copy-bit
            bit-field copy-bit-field rotate-bit-field reverse-bit-field
            integer->list list->integer booleans->integer)
  #:replace (bit-count)
  #:re-export (logand logior logxor logtest logcount logbit? integer-length ash))

(define bitwise-and logand)
(define bitwise-ior logior)
(define bitwise-xor logxor)
(define bitwise-not lognot)
(define any-bits-set? logtest)
(define bit-count logcount)
(define bit-set? logbit?)
(define bit-field bit-extract)
(define arithmetic-shift ash)

(define (bitwise-if mask yes no)
  "Return the bits of YES where MASK has ones, and those of NO elsewhere."
  (logxor no (logand mask (logxor yes no))))

(define bitwise-merge bitwise-if)

(define (log2-binary-factors n)
  "Return the index of the lowest bit that is set in N, or -1 if N is 0."
  (if (eqv? n 0)
      -1
      (- (integer-length (logxor n (- n 1))) 1)))

(define first-set-bit log2-binary-factors)

(define (copy-bit index n bit)
  "Return N with bit INDEX set if BIT is true, and otherwise clear."
  (if (eq? (logbit? index n) (->bool bit))
      n
      (logxor n (ash 1 index))))

(define (copy-bit-field to from start end)
  "Return TO with its field replaced by the lowest bits of FROM."
  (let ((field (ash (bit-extract -1 start end) start)))
    (bitwise-if field (ash from start) to)))

(define (rotate-bit-field n count start end)
  "Return N with its field rotated COUNT places toward the high end."
  (let ((field (bit-extract n start end))
        (width (- end start)))
    (if (zero? width)
        n
        (let ((count (modulo count width)))
          (copy-bit-field n
                          (logior (ash field count) (ash field (- count width)))
                          start end)))))

(define (reverse-bit-field n start end)
  "Return N with the bits of its field in the opposite order."
  (if (<= end start)
      n
      (let ((bits (integer->list (ash n (- start)) (- end start))))
        (copy-bit-field n (list->integer (reverse bits)) start end))))

(define* (integer->list n #:optional (count (integer-length n)))
  "Return the lowest COUNT bits of N as booleans, highest first."
  (map (lambda (digit) (char=? digit #\1))
       (string->list
        (string-pad (number->string (bit-extract n 0 count) 2) count #\0))))

(define (list->integer booleans)
  "Return the integer whose bits, highest first, are the list BOOLEANS."
  (string->number
   (list->string (cons #\0 (map (lambda (bit) (if bit #\1 #\0)) booleans)))
   2))

(define (booleans->integer . booleans)
  "Return the integer whose bits, highest first, are BOOLEANS."
  (list->integer booleans))
