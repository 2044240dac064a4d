;;; Argument checks for the string procedures that are written in Scheme.

(define-module (guile internal string-checks)
  #:use-module (guile internal arguments)
  #:export (check-procedure checked-char))

(define (check-procedure who position value)
  (unless (procedure? value)
    (wrong-type-argument who position value)))

(define (checked-char who proc result)
  "Return RESULT, which PROC gave, if it is a character."
  (if (char? result)
      result
      (scm-error 'misc-error who "procedure ~S returned non-char"
                 (list proc) #f)))
