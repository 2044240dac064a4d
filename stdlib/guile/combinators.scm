;;; Procedures that make, or stand in for, other procedures.

(define-module (guile combinators)
  #:effects computes
  #:export (identity const negate compose and=> noop))

(define (identity x)
  "Return X."
  x)

(define (const value)
  "Return a procedure that takes any arguments and returns VALUE."
  (lambda _ value))

(define (negate proc)
  "Return a procedure that is true of the arguments for which PROC is false."
  (case-lambda
    ((x) (not (proc x)))
    (arguments (not (apply proc arguments)))))

(define (compose proc . others)
  "Return a procedure that calls the last of these procedures, passes its values to
the one before, and so on up to PROC."
  (define (join outer inner)
    (lambda arguments
      (call-with-values (lambda () (apply inner arguments)) outer)))
  (do ((joined proc (join joined (car others)))
       (others others (cdr others)))
      ((null? others) joined)))

(define (and=> value proc)
  "Call PROC on VALUE, unless that is #f."
  (and value (proc value)))

(define (noop . arguments)
  "Return the first of ARGUMENTS, or #f."
  (and (pair? arguments) (car arguments)))
