;;; What the fixnum and flonum libraries share: procedures that check the type
;;; of every argument, and the conditions that they raise.

(define-module (rnrs arithmetic internal checks)
  #:use-module (ice-9 exceptions)
  #:export (violation refuse define-checked define-checked-variadic))

(define (violation kind who message irritant)
  "Raise a condition of KIND, with WHO, MESSAGE and IRRITANT."
  (raise-exception
   (make-exception kind
                   (make-exception-with-origin who)
                   (make-exception-with-message message)
                   (make-exception-with-irritants (list irritant)))))

(define (refuse who message argument)
  "Raise an assertion violation: WHO cannot take ARGUMENT."
  (violation (make-assertion-failure) who message argument))

(define-syntax-rule (define-checked check (name argument ...) documentation body)
  "Define NAME, which first calls (CHECK 'NAME ARGUMENT) on each argument."
  (define (name argument ...)
    documentation
    (check 'name argument) ...
    body))

(define-syntax-rule (define-checked-variadic check (name operator) documentation finish)
  "Define NAME as OPERATOR on any number of checked arguments.  It returns
(FINISH 'NAME RESULT)."
  (define name
    (case-lambda
      documentation
      ((a b)
       (check 'name a)
       (check 'name b)
       (finish 'name (operator a b)))
      (arguments
       (for-each (lambda (argument) (check 'name argument)) arguments)
       (finish 'name (apply operator arguments))))))
