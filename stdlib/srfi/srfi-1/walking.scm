;;; What the parts of SRFI 1 share: checking arguments, and walking several lists in step.

(define-module (srfi srfi-1 walking)
  #:effects computes
  #:use-module ((srfi srfi-1 selectors) #:select (length+))
  #:export (reject check-procedure check-list check-lists all-pairs? cars cars+ cdrs))

(define (reject who value)
  (scm-error 'wrong-type-arg who "Wrong type argument: ~S" (list value) '()))

(define (check-procedure who value)
  (unless (procedure? value) (reject who value)))

(define (check-list who value)
  (unless (list? value) (reject who value)))

(define (check-lists who lists)
  "Raise an error unless LISTS are proper or circular, and not all circular."
  (unless (or-map identity (map length+ lists))
    (scm-error 'wrong-type-arg who "Args do not contain a proper (finite) list: ~S"
               (list lists) #f)))

(define (all-pairs? lists)
  "Return #f if one of LISTS has ended."
  (or (null? lists)
      (and (not (null? (car lists)))
           (all-pairs? (cdr lists)))))

(define (cars+ lists tail)
  "Return the first items of LISTS, followed by TAIL."
  (if (null? lists) tail (cons (caar lists) (cars+ (cdr lists) tail))))

(define (cars lists)
  (cars+ lists '()))

(define (cdrs lists)
  (if (null? lists) '() (cons (cdar lists) (cdrs (cdr lists)))))
