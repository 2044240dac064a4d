;;; The machine that code is compiled for, which is always the one that runs it.

(define-module (system base target)
  #:use-module ((rnrs bytevectors) #:select (native-endianness))
  #:export (target-cpu target-endianness target-os target-type target-vendor target-word-size))

(define (target-type)
  "Return the machine's GNU triplet, which is %host-type."
  %host-type)

(define (parts)
  (string-split %host-type #\-))

(define (target-cpu)
  "Return the name of the processor, such as \"x86_64\"."
  (car (parts)))

(define (target-vendor)
  "Return the vendor's part of the triplet, such as \"pc\"."
  (cadr (parts)))

(define (target-os)
  "Return the name of the system, such as \"linux-gnu\"."
  (string-join (cddr (parts)) "-"))

(define (target-endianness)
  "Return the order of the bytes in a word: little or big."
  (native-endianness))

(define (target-word-size)
  "Return the number of bytes in a pointer, which is 8 wherever limpet runs."
  8)
