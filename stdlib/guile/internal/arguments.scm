;;; Argument errors, as the primitives word them, for procedures written in Scheme.

(define-module (guile internal arguments)
  #:export (wrong-type-argument argument-out-of-range))

(define* (wrong-type-argument who position value #:optional expected)
  (if expected
      (scm-error 'wrong-type-arg who "Wrong type argument in position ~A (expecting ~A): ~S"
                 (list position expected value) (list value))
      (scm-error 'wrong-type-arg who "Wrong type argument in position ~A: ~S"
                 (list position value) (list value))))

(define (argument-out-of-range who position value)
  (scm-error 'out-of-range who "Argument ~A out of range: ~S" (list position value) (list value)))
