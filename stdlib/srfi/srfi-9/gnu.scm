;;; Guile's extensions to SRFI 9: immutable records and functional setters.

(define-module (srfi srfi-9 gnu)
  #:use-module (srfi srfi-9 definition)
  #:export (define-immutable-record-type set-field set-fields set-record-type-printer!))

(define (functional-setter-definition setter getter type index)
  #`(define (#,setter record value)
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

(define (check-paths form paths)
  "Reject FORM if two of its field PATHS overlap."
  (define (compare earlier later)
    (let loop ((a earlier) (b later))
      (cond ((and (null? a) (null? b))
             (syntax-violation 'set-fields "duplicate field path" form later))
            ((or (null? a) (null? b))
             (syntax-violation 'set-fields "one field path is a prefix of another"
                               form (if (null? a) earlier later)))
            ((free-identifier=? (car a) (car b))
             (loop (cdr a) (cdr b))))))
  (unless (null? paths)
    (for-each (lambda (later) (compare (car paths) later)) (cdr paths))
    (check-paths form (cdr paths))))

(define-syntax set-fields
  (lambda (form)
    "(set-fields record ((getter ...) value) ...)
Return a copy of RECORD with each VALUE at the end of its path of getters."
    (syntax-case form ()
      ((_ record ((getter inner ...) value) ...)
       (and-map (lambda (path) (and-map identifier? path)) #'((getter inner ...) ...))
       (begin
         (check-paths form #'((getter inner ...) ...))
         #'(let* ((copy record)
                  (copy (replace-field copy (list getter inner ...) value))
                  ...)
             copy))))))

(define-syntax-rule (set-field record (getter inner ...) value)
  "Return a copy of RECORD with VALUE at the end of the path of getters."
  (replace-field record (list getter inner ...) value))
