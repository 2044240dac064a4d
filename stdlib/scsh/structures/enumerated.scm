;;; Scheme 48's structure `enumerated': names for small integers, looked up as code is expanded.

(define-module (scsh structures enumerated)
  #:use-module ((srfi srfi-1) #:select (list-index))
  #:export (define-enumeration enum enumerand->name name->enumerand))

(define (index-of name names)
  (list-index (lambda (other) (eq? name other)) names))

(define-syntax index-among
  (lambda (form)
    (syntax-case form ()
      ((_ type name names)
       (or (index-of (syntax->datum #'name) (syntax->datum #'names))
           (syntax-violation (syntax->datum #'type) "unknown name" #'name))))))

(define-syntax define-enumeration
  (lambda (form)
    "(define-enumeration type (name ...)) numbers the names from 0, and defines TYPE-count."
    (syntax-case form ()
      ((_ type (name ...))
       (with-syntax ((count (datum->syntax #'type (symbol-append (syntax->datum #'type) '-count))))
         #'(begin
             (define-syntax type
               (syntax-rules ()
                 ((_ #:names) '(name ...))
                 ((_ #:index wanted) (index-among type wanted (name ...)))))
             (define count (length '(name ...)))))))))

(define-syntax-rule (enum type name)
  "Give the number of NAME in the enumeration TYPE."
  (type #:index name))

(define-syntax-rule (name->enumerand name type)
  "Give the number of the symbol that NAME evaluates to in the enumeration TYPE, or #f."
  (index-of name (type #:names)))

(define-syntax-rule (enumerand->name number type)
  "Give the name of NUMBER in the enumeration TYPE."
  (list-ref (type #:names) number))
