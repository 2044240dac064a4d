;;; SRFI 31: values that refer to themselves.

(define-module (srfi srfi-31)
  #:effects computes
  #:export (rec))

(define-syntax rec
  (syntax-rules ()
    "(rec name value) or (rec (name . formals) body ...)
Return the value or procedure, inside which NAME refers to it."
    ((_ (name . formals) body ...) (rec name (lambda formals body ...)))
    ((_ name value) (letrec ((name value)) name))))
