;;; SRFI 9: record definitions.

(define-module (srfi srfi-9)
  #:effects computes
  #:use-module (srfi srfi-9 definition)
  #:export (define-record-type))

(define (modifier-definition setter getter type index)
  #`(define-inlinable (#,setter record value)
      ((@@ (guile records) %record-set!) record #,type #,index value '#,setter)
      value))

(define-syntax define-record-type
  (lambda (form)
    "(define-record-type type (constructor field ...) predicate (field getter [setter]) ...)
Define a record type and the procedures that make, test, read and change it."
    #((cacheable . #t))
    (expand-record-definition 'define-record-type form modifier-definition #t)))
