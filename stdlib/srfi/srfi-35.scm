;;; SRFI 35: conditions, which are exception objects under other names.

(define-module (srfi srfi-35)
  #:effects computes
  #:use-module ((guile internal exception-types)
                #:select (&message &external-error))
  #:re-export (&message)
  #:replace (&error)
  #:export (&condition &serious make-condition-type condition-type?
            make-condition condition? condition-has-type? condition-ref
            make-compound-condition extract-condition define-condition-type
            condition message-condition? condition-message serious-condition?
            error?))

(define &condition &exception)
(define &serious (@ (guile) &error))
(define &error &external-error)

(define make-condition-type make-exception-type)
(define condition-type? exception-type?)
(define condition? exception?)
(define make-compound-condition make-exception)

(define message-condition? (exception-predicate &message))
(define serious-condition? (exception-predicate &serious))
(define error? (exception-predicate &error))

(define (reject message irritant)
  (scm-error 'misc-error #f message (list irritant) #f))

(define (plist->alist items)
  (cond ((null? items) '())
        ((null? (cdr items)) (reject "field has no value ~S" (car items)))
        (else (acons (car items) (cadr items) (plist->alist (cddr items))))))

(define (build type given inherited)
  (let ((fields (record-type-fields type)))
    (for-each (lambda (entry)
                (unless (memq (car entry) fields)
                  (reject "unknown field ~S" (car entry))))
              given)
    (apply (record-constructor type)
           (map (lambda (field)
                  (cdr (or (assq field given)
                           (inherited field)
                           (reject "field not specified ~S" field))))
                fields))))

(define (make-condition type . fields-and-values)
  "Return a condition of TYPE, given the name and then the value of each field."
  (build type (plist->alist fields-and-values) (const #f)))

(define (find-part matches? condition)
  (or-map (lambda (part) (and (matches? part) part))
          (simple-exceptions condition)))

(define (extract-condition condition type)
  "Return the first part of CONDITION that is of TYPE, or #f."
  (find-part (exception-predicate type) condition))

(define (condition-has-type? condition type)
  "Return true if some part of CONDITION is of TYPE."
  (and (extract-condition condition type) #t))

(define (condition-ref condition field)
  "Return the value of FIELD in the first part of CONDITION that has it."
  (let ((part (find-part
               (lambda (part)
                 (memq field (record-type-fields (record-type-descriptor part))))
               condition)))
    (unless part
      (reject "invalid field name ~S" field))
    ((record-accessor (record-type-descriptor part) field) part)))

(define (field-reader type field)
  (exception-accessor type (record-accessor type field)))

(define condition-message (field-reader &message 'message))

(define-syntax-rule (define-condition-type type parent predicate
                                           (field accessor) ...)
  "Define TYPE as a subtype of PARENT, with its PREDICATE and an ACCESSOR for
each new FIELD."
  (begin
    (define type (make-condition-type 'type parent '(field ...)))
    (define predicate (exception-predicate type))
    (define accessor (field-reader type 'field))
    ...))

;; Each of SPECS is a type and an alist.  A field that one leaves out may come
;; from another.
(define (build-compound specs)
  (define (inherited field)
    (or-map (lambda (spec) (assq field (cdr spec))) specs))
  (apply make-exception
         (map (lambda (spec) (build (car spec) (cdr spec) inherited)) specs)))

(define-syntax-rule (condition (type (field value) ...) ...)
  "Return a condition with a part of each TYPE, whose FIELDs have the VALUEs."
  (build-compound (list (list type (cons 'field value) ...) ...)))
