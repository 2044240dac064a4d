;;; Guile's extensions to SRFI 9: immutable records and functional setters.

(define-module (srfi srfi-9 gnu)
  #:effects computes
  #:use-module (srfi srfi-9 definition)
  #:use-module (system syntax)
  #:export (define-immutable-record-type set-field set-fields set-record-type-printer!))

(define (functional-setter-definition setter getter type index)
  #`(define-inlinable (#,setter record value)
      ((@@ (guile records) %record-ref) record #,type #,index '#,setter) ;checks the type
      (%record-with record #,index value)))

(define-syntax define-immutable-record-type
  (lambda (form)
    "Like define-record-type, but a setter returns a changed copy of the record."
    (expand-record-definition 'define-immutable-record-type form
                              functional-setter-definition #f)))

(define (replace-field record getters value)
  "Return a copy of RECORD with VALUE at the end of the path GETTERS.  A getter is
a plain procedure: to learn which field it reads, it is shown a numbered record."
  (if (null? getters)
      value
      (let* ((getter (car getters))
             (inner (replace-field (getter record) (cdr getters) value))
             (index (getter (%numbered-record record))))
        (unless (and (exact-integer? index)
                     (< -1 index (length (record-type-fields (record-type-descriptor record)))))
          (scm-error 'wrong-type-arg 'set-fields "unknown getter: ~S" (list getter) (list getter)))
        (%record-with record index inner))))

(define (imported-or-defined? id)
  "Return #t if ID is a top-level variable that has a value already."
  (call-with-values (lambda () (syntax-local-binding id))
    (lambda (kind place)
      (and (eq? kind 'global)
           (module-bound? (resolve-module (cdr place)) (car place))))))

(define (getter-types getter)
  ((@@ (guile syntax) %getter-types) (syntax->datum getter)))

(define (check-getters form path)
  (for-each (lambda (getter)
              (unless (and (identifier? getter)
                           (or (pair? (getter-types getter))
                               (imported-or-defined? getter)))
                (syntax-violation 'set-fields "unknown getter" form getter)))
            path))

(define (check-same-type form earlier later a b)
  "Reject FORM if the getters A and B, where two paths part, are known to be of two types."
  (let ((a-types (getter-types a))
        (b-types (getter-types b)))
    (when (and (pair? a-types) (pair? b-types)
               (not (or-map (lambda (type) (memq type b-types)) a-types)))
      (syntax-violation
       'set-fields
       (simple-format #f "field paths ~a and ~a require one object to belong to two different \
record types (~a and ~a)"
                      (syntax->datum later) (syntax->datum earlier) (car b-types) (car a-types))
       form))))

(define (check-paths form paths)
  "Reject FORM unless its field PATHS are made of getters, and can all be set at once."
  (define (compare earlier later)
    (let loop ((a earlier) (b later))
      (cond ((and (null? a) (null? b))
             (syntax-violation 'set-fields "duplicate field path" form later))
            ((or (null? a) (null? b))
             (syntax-violation 'set-fields "one field path is a prefix of another"
                               form (if (null? a) earlier later)))
            ((free-identifier=? (car a) (car b))
             (loop (cdr a) (cdr b)))
            (else (check-same-type form earlier later (car a) (car b))))))
  (unless (null? paths)
    (check-getters form (car paths))
    (for-each (lambda (later) (compare (car paths) later)) (cdr paths))
    (check-paths form (cdr paths))))

(define-syntax set-fields
  (lambda (form)
    "(set-fields record ((getter ...) value) ...)
Return a copy of RECORD with each VALUE at the end of its path of getters."
    (syntax-case form ()
      ((_ record ((getter inner ...) value) ...)
       (begin
         (check-paths form #'((getter inner ...) ...))
         #'(let* ((copy record)
                  (copy (replace-field copy (list getter inner ...) value))
                  ...)
             copy))))))

(define-syntax set-field
  (lambda (form)
    "(set-field record (getter ...) value)
Return a copy of RECORD with VALUE at the end of the path of getters."
    (syntax-case form ()
      ((_ record (getter inner ...) value)
       (begin
         (check-getters form #'(getter inner ...))
         #'(replace-field record (list getter inner ...) value))))))
