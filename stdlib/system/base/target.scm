;;; The machine that code is meant for.  with-target changes only what this module answers, which
;;; is what macros that lay out C structures ask.

(define-module (system base target)
  #:use-module ((srfi srfi-1) #:select (find))
  #:export (target-cpu target-endianness target-fixnum? target-max-size-t target-max-size-t/scm
            target-max-vector-length target-most-negative-fixnum target-most-positive-fixnum
            target-os target-type target-vendor target-word-size with-native-target with-target))

;; Each is (pattern word-size endianness).  The first whose pattern matches the whole name counts.
(define processors
  '(("x86_64|ia64|alpha|aarch64|riscv64|loongarch64|powerpc64le" 8 little)
    ("aarch64_be|powerpc64|sparc64|s390x" 8 big)
    ("arm.*eb|sh[34]eb|mips|mips64|powerpc|sparc|s390|m68k|hppa.*" 4 big)
    ("i[0-9]86|arm.*|sh[34]|mipsel|mips64el|nios2|riscv32" 4 little)))

(define triplet (make-fluid %host-type))

(define (target-type)
  "Return the target's GNU triplet, which is %host-type outside with-target."
  (fluid-ref triplet))

(define (parts)
  (string-split (target-type) #\-))

(define (target-cpu)
  "Return the name of the processor, such as \"x86_64\"."
  (car (parts)))

(define (target-vendor)
  "Return the vendor's part of the triplet, such as \"pc\"."
  (cadr (parts)))

(define (target-os)
  "Return the name of the system, such as \"linux-gnu\"."
  (string-join (cddr (parts)) "-"))

(define (processor)
  (or (find (lambda (entry)
              (regexp-exec (make-regexp (string-append "^(" (car entry) ")$")) (target-cpu)))
            processors)
      (error "unknown CPU endianness" (target-cpu))))

(define (target-endianness)
  "Return the order of the bytes in a word: little or big."
  (caddr (processor)))

(define (target-word-size)
  "Return the number of bytes in a pointer."
  (cond ((string-suffix? "x32" (target-os)) 4)
        ((string-suffix? "abi64" (target-os)) 8)
        (else (cadr (processor)))))

(define (with-target target thunk)
  "Call THUNK with the GNU triplet TARGET as the target."
  (unless (and (string? target)
               (>= (string-count target #\-) 2)
               (not (member "" (string-split target #\-))))
    (error "invalid target" target))
  (with-fluids ((triplet target))
    (processor)
    (thunk)))

(define (with-native-target thunk)
  "Call THUNK with this machine as the target."
  (with-target %host-type thunk))

(define (target-max-size-t)
  "Return the size in bytes of the largest object that the target can address."
  (- (expt 2 (if (= (target-word-size) 4) 32 48)) 1))

(define (target-max-size-t/scm)
  "Return target-max-size-t in words."
  (/ (target-max-size-t) (target-word-size)))

(define (target-max-vector-length)
  "Return the length of Guile's longest vector on the target."
  (- (expt 2 (if (= (target-word-size) 4) 24 48)) 1))

(define (target-most-negative-fixnum)
  "Return Guile's least fixnum on the target."
  (- (expt 2 (- (* 8 (target-word-size)) 3))))

(define (target-most-positive-fixnum)
  "Return Guile's greatest fixnum on the target."
  (- -1 (target-most-negative-fixnum)))

(define (target-fixnum? value)
  "Return true if VALUE is one of Guile's fixnums on the target."
  (and (exact-integer? value)
       (<= (target-most-negative-fixnum) value (target-most-positive-fixnum))))
