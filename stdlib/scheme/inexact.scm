;;; R7RS: inexact numbers.

(define-module (scheme inexact)
  #:use-module ((scheme base) #:select (exact inexact))
  #:export (infinite?)
  #:replace (finite? nan? log)
  #:re-export (acos asin atan cos exact exp inexact sin sqrt tan))

(define (finite? z)
  "Return #t if both parts of Z are finite."
  (not (or (infinite? z) (nan? z))))

(define (infinite? z)
  "Return #t if a part of Z is infinite."
  (or (inf? (real-part z)) (inf? (imag-part z))))

(define (nan? z)
  "Return #t if a part of Z is not a number."
  (or ((@ (guile) nan?) (real-part z)) ((@ (guile) nan?) (imag-part z))))

(define* (log z #:optional base)
  "Return the logarithm of Z to BASE, by default the natural one."
  (if base (/ (log z) (log base)) ((@ (guile) log) z)))
