;;; Argument checks for the string procedures that are written in Scheme.

(define-module (guile internal string-checks)
  #:export (reject-argument check-procedure checked-char))

(define (reject-argument who position value)
  (scm-error 'wrong-type-arg who "Wrong type argument in position ~A: ~S"
             (list position value) (list value)))

(define (check-procedure who position value)
  (unless (procedure? value)
    (reject-argument who position value)))

(define (checked-char who proc result)
  "Return RESULT, which PROC gave, if it is a character."
  (if (char? result)
      result
      (scm-error 'misc-error who "procedure ~S returned non-char"
                 (list proc) #f)))
