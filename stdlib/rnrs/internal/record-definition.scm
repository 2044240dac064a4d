;;; The expansion of R6RS's define-record-type.

(define-module (rnrs internal record-definition)
  #:use-module (rnrs records procedural)
  #:use-module ((srfi srfi-1) #:select (append-map fold))
  #:use-module ((system syntax) #:select (syntax-local-binding))
  #:export (expand-record-definition defined-descriptor))

(define descriptors (make-weak-key-hash-table))

(define (defined-descriptor type)
  "Return the constructor descriptor that TYPE was defined with, or else a plain one."
  (or (hashq-ref descriptors type) (make-record-constructor-descriptor type #f #f)))

(define (described type parent protocol)
  "Note how records of TYPE are made, and return TYPE."
  (when (or parent protocol)
    (hashq-set! descriptors type (make-record-constructor-descriptor type parent protocol)))
  type)

(define (keyword-name x)
  "The name of X, if it is an identifier that no local variable hides.  The words of the
clauses are not exported, so a top-level variable of the same name must not hide one."
  (and (identifier? x)
       (not (eq? (call-with-values (lambda () (syntax-local-binding x)) (lambda (kind _) kind))
                 'lexical))
       (syntax->datum x)))

(define (derived-name type . parts)
  (datum->syntax type (apply symbol-append (map syntax->datum parts))))

(define (parse-field form type spec)
  "Return a list of the name, the accessor and the mutator, which may be #f."
  (define (accessor name) (derived-name type type '- name))
  (define (kind? kind word) (eq? (keyword-name kind) word))
  (syntax-case spec ()
    (name (identifier? #'name) (list #'name (accessor #'name) #f))
    ((kind name) (kind? #'kind 'immutable) (list #'name (accessor #'name) #f))
    ((kind name get) (kind? #'kind 'immutable) (list #'name #'get #f))
    ((kind name) (kind? #'kind 'mutable)
     (list #'name (accessor #'name) (derived-name type type '- #'name '-set!)))
    ((kind name get set) (kind? #'kind 'mutable) (list #'name #'get #'set))
    (_ (syntax-violation 'define-record-type "invalid field specifier" form spec))))

(define operand-counts
  '((fields . #f) (parent 1) (parent-rtd 2) (protocol 1) (sealed 1) (opaque 1)
    (nongenerative 0 1)))

(define (parse-clauses form clauses)
  "Return an association list from the word of each clause to its operands."
  (define (reject message clause)
    (syntax-violation 'define-record-type message form clause))
  (fold (lambda (clause parsed)
          (syntax-case clause ()
            ((head operand ...)
             (assq (keyword-name #'head) operand-counts)
             (let* ((word (syntax->datum #'head))
                    (counts (assq-ref operand-counts word)))
               (when (and counts (not (memv (length #'(operand ...)) counts)))
                 (reject "wrong number of operands in clause" clause))
               (when (or-map (lambda (rival) (assq rival parsed))
                             (if (memq word '(parent parent-rtd)) '(parent parent-rtd) (list word)))
                 (reject "duplicate clause" clause))
               (acons word #'(operand ...) parsed)))
            (_ (syntax-violation #f "source expression failed to match any pattern" clause))))
        '()
        clauses))

(define (field-procedures type field k derived?)
  ;; Only in a type without a parent is the position of a field known to the compiler.
  (let ((get (cadr field))
        (set (caddr field)))
    (cons (if derived?
              #`(define #,get (record-accessor #,type #,k))
              #`(define (#,get record)
                  ((@@ (guile records) %record-ref) record #,type #,k '#,get)))
          (cond ((not set) '())
                (derived? (list #`(define #,set (record-mutator #,type #,k))))
                (else
                 (list #`(define (#,set record value)
                           ((@@ (guile records) %record-set!) record #,type #,k value '#,set))))))))

(define (definitions form type constructor predicate clauses)
  (define (operand word)
    (and=> (assq-ref clauses word) car))
  (let ((fields (map (lambda (spec) (parse-field form type spec))
                     (or (assq-ref clauses 'fields) '())))
        (parent (or (operand 'parent) (operand 'parent-rtd)))
        (parent-descriptor (if (operand 'parent)
                               #`(defined-descriptor #,(operand 'parent))
                               (and=> (assq-ref clauses 'parent-rtd) cadr)))
        (uid (and=> (assq-ref clauses 'nongenerative)
                    (lambda (operands)
                      (if (null? operands) (datum->syntax type (gensym)) (car operands)))))
        ;; The procedures must go on working if the name of the type is defined again.
        (hidden #'descriptor))
    #`(begin
        (define #,hidden
          (described (make-record-type-descriptor
                      '#,type #,parent '#,uid #,(operand 'sealed) #,(operand 'opaque)
                      '#(#,@(map (lambda (field)
                                   (list (if (caddr field) #'mutable #'immutable) (car field)))
                                 fields)))
                     #,parent-descriptor
                     #,(operand 'protocol)))
        (define #,type #,hidden)
        (define (#,predicate object)
          ((@@ (guile records) %record?) object #,hidden))
        #,@(append-map (lambda (field k) (field-procedures hidden field k parent))
                       fields
                       (iota (length fields)))
        #,(if (or parent (operand 'protocol))
              #`(define #,constructor (record-constructor (defined-descriptor #,hidden)))
              (let ((parameters (generate-temporaries fields)))
                #`(define (#,constructor #,@parameters)
                    ((@@ (guile records) %make-record) #,hidden #,@parameters)))))))

(define (expand-record-definition form)
  "Return the definitions that FORM, a use of define-record-type, stands for."
  (syntax-case form ()
    ((_ (type constructor predicate) clause ...)
     (and-map identifier? #'(type constructor predicate))
     (definitions form #'type #'constructor #'predicate (parse-clauses form #'(clause ...))))
    ((_ type clause ...)
     (identifier? #'type)
     (definitions form #'type (derived-name #'type 'make- #'type) (derived-name #'type #'type '?)
                  (parse-clauses form #'(clause ...))))
    (_ (syntax-violation 'define-record-type "invalid record name" form))))
