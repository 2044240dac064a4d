;;; Scheme 48's structure `define-record-types', for scsh's -o switch.

(define-module (scsh structures define-record-types)
  #:use-module ((srfi srfi-9) #:select ((define-record-type . define-standard-type)))
  #:use-module ((srfi srfi-9 gnu) #:select (set-record-type-printer!))
  #:replace (define-record-type)
  #:export (define-record-discloser))

(define-syntax define-record-type
  (syntax-rules ()
    "(define-record-type tag type (constructor field ...) [predicate] (field getter [setter]) ...)
Define a record type as SRFI 9 does.  TAG is the name that its records print with."
    ((_ tag type (constructor ...) (field ...) ...)
     (define-record-type tag type (constructor ...) predicate (field ...) ...))
    ((_ tag type (constructor ...) predicate field ...)
     (begin
       (define-standard-type type (constructor ...) predicate field ...)
       (define-record-discloser type (lambda (_record) '(tag)))))))

(define (define-record-discloser type disclose)
  "Have the records of TYPE print as the list that DISCLOSE gives for each."
  (set-record-type-printer! type ((@@ (scsh records) disclosing-printer) disclose)))
