;;; The primitives that take methods themselves, and so keep their speed on their own types.

(define-module (oop goops internal primitives)
  #:export (extensible-name))

(define-syntax-rule (by-value name ...)
  (list (cons name 'name) ...))

(define names
  (by-value + - * / = < > <= >= zero? positive? negative? abs min max quotient remainder modulo
            floor-quotient floor-remainder truncate-quotient truncate-remainder gcd lcm odd? even?
            exact? inexact? exact->inexact inexact->exact finite? inf? nan? numerator denominator
            floor ceiling round truncate real-part imag-part magnitude angle expt sqrt exp log log10
            sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh equal? write display))

(define (extensible-name value)
  "Return the name of VALUE if it is a primitive that takes methods, or else #f."
  (assq-ref names value))
