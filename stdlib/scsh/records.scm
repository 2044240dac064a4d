;;; scsh's own syntax for record types.

(define-module (scsh records)
  #:export (define-record))

(define (disclosing-printer disclose)
  (lambda (record port)
    (let ((description (disclose record)))
      (display "#{" port)
      (display (car description) port)
      (for-each (lambda (part) (display " " port) (write part port))
                (cdr description))
      (display "}" port))))

(define-syntax define-record
  (lambda (form)
    "(define-record NAME SPEC ...) defines type/NAME, make-NAME, NAME?, copy-NAME,
and for each field NAME:FIELD, set-NAME:FIELD and modify-NAME:FIELD.  A SPEC is a
field that make-NAME takes, (FIELD [DEFAULT]), or ((disclose SELF) BODY ...), which
gives a list of what to print."
    #((cacheable . #t))
    (define (method? spec)
      (syntax-case spec () (((_ _) . _) #t) (_ #f)))
    (define (field-name spec)
      (syntax-case spec () ((field . _) #'field) (field #'field)))
    (define (initial-value spec)
      (syntax-case spec () ((_ default) #'default) ((_) #'(if #f #f)) (field #'field)))
    (define (printer methods)
      (syntax-case methods ()
        (() #f)
        ((((method self) body ...))
         (eq? (syntax->datum #'method) 'disclose)
         #'(disclosing-printer (lambda (self) body ...)))
        (_ (syntax-violation 'define-record "the only method is disclose" form))))
    (syntax-case form ()
      ((_ name spec ...)
       (let ((fields (filter (negate method?) #'(spec ...))))
         (define (named prefix . suffixes)
           (datum->syntax #'name (apply symbol-append prefix (syntax->datum #'name) suffixes)))
         (define (per-field prefix)
           (map (lambda (spec) (named prefix ': (syntax->datum (field-name spec)))) fields))
         (with-syntax ((type (named 'type/))
                       (make (named 'make-))
                       (copy (named 'copy-))
                       (is? (named (symbol) '?))
                       (print (printer (filter method? #'(spec ...))))
                       ((argument ...) (filter identifier? fields))
                       ((field ...) (map field-name fields))
                       ((value ...) (map initial-value fields))
                       ((get ...) (per-field (symbol)))
                       ((set ...) (per-field 'set-))
                       ((modify ...) (per-field 'modify-)))
           #'(begin
               (define type (make-record-type 'name '(field ...) print))
               (define make
                 (let ((construct (record-constructor type)))
                   (lambda (argument ...) (construct value ...))))
               (define is? (record-predicate type))
               (define get (record-accessor type 'field)) ...
               (define set (record-modifier type 'field)) ...
               (define (modify record proc) (set record (proc (get record)))) ...
               (define (copy record) ((record-constructor type) (get record) ...)))))))))
