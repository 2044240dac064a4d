;;; Binding multiple values.

(define-module (ice-9 receive)
  #:export (receive))

(define-syntax-rule (receive formals expression body ...)
  "Bind FORMALS, as lambda does, to the values of EXPRESSION."
  (call-with-values (lambda () expression)
    (lambda formals body ...)))
