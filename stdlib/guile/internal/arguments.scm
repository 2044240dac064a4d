;;; Argument errors, as the primitives word them, for procedures written in Scheme.

(define-module (guile internal arguments)
  #:effects computes
  #:export (wrong-type-argument argument-out-of-range check-length))

(define* (wrong-type-argument who position value #:optional expected)
  (if expected
      (scm-error 'wrong-type-arg who "Wrong type argument in position ~A (expecting ~A): ~S"
                 (list position expected value) (list value))
      (scm-error 'wrong-type-arg who "Wrong type argument in position ~A: ~S"
                 (list position value) (list value))))

(define (argument-out-of-range who position value)
  (scm-error 'out-of-range who "Argument ~A out of range: ~S" (list position value) (list value)))

(define (check-length who length)
  "Refuse a list or vector that cannot be made, before any time is spent on it."
  (when (> length %longest-sequence)
    (scm-error 'out-of-memory who "Too large: ~A items, and the most is 100,000,000" (list length) #f)))
