;;; The primitives that take methods themselves, and so keep their speed on their own types.

(define-module (oop goops internal primitives)
  #:export (extensible-name))

(define-syntax-rule (by-value name ...)
  (list (cons name 'name) ...))

(define names
  (by-value + - * / = < > <= >= zero? positive? negative? abs min max quotient remainder modulo
            expt equal? write display))

(define (extensible-name value)
  "Return the name of VALUE if it is a primitive that takes methods, or else #f."
  (assq-ref names value))
