;;; The defining forms.  Wherever they stand, they bind names in the current module.

(define-module (oop goops internal definitions)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal creation)
  #:use-module (oop goops internal extending)
  #:use-module (oop goops internal extensions)
  #:use-module (oop goops internal method-syntax)
  #:use-module (oop goops internal primitives)
  #:use-module (oop goops internal redefinition)
  #:use-module ((srfi srfi-1) #:select (append-map))
  #:use-module ((system syntax) #:select (syntax-local-binding))
  #:export (class define-class standard-define-class define-generic define-accessor
            define-method define-extended-generic define-extended-generics))

(define (current-value name)
  (let ((variable (module-variable (current-module) name)))
    (and variable (variable-bound? variable) (variable-ref variable))))

(define (rebind! name update)
  "Bind NAME to what UPDATE makes of its value and itself, unless that is its value."
  (let* ((old (current-value name))
         (new (update old name)))
    (unless (eq? new old)
      (module-define! (current-module) name new))))

(define (rebinding id update)
  "The code that calls `rebind!' for ID, unless that is a local variable."
  (cond ((eq? (call-with-values (lambda () (syntax-local-binding id)) (lambda (kind _) kind))
              'lexical)
         #'*unspecified*)
        (else (unless (extensible-name (current-value (syntax->datum id)))
                (announce-name! (syntax->datum id)))
              #`(rebind! '#,id #,update))))

(define-syntax rebind
  (lambda (form)
    (syntax-case form ()
      ((_ name update) (identifier? #'name) (rebinding #'name #'update))
      ((_ name update) (syntax-violation #f "expected a name" #'name)))))

(define (fresh-generic old name)
  (if (is-a? old <generic>) (make-generic name) (ensure-generic old name)))

(define (fresh-accessor old name)
  (if (is-a? old <accessor>) (make-accessor name) (ensure-accessor old name)))

(define-syntax-rule (define-generic name)
  "Define NAME as a generic function.  If it was a procedure, that is the default method."
  (rebind name fresh-generic))

(define-syntax-rule (define-accessor name)
  "Define NAME as a generic function whose setter is another."
  (rebind name fresh-accessor))

(define-syntax-rule (define-extended-generic name generics)
  "Define NAME as a generic function that shares the methods of GENERICS."
  (define name (make-extended-generic generics 'name)))

(define-syntax define-extended-generics
  (lambda (form)
    "Define each name as the extension of the generic functions that have it after a prefix."
    (syntax-case form ()
      ((_ (name ...) #:prefix (prefix ...))
       #`(begin
           #,@(map (lambda (name)
                     #`(define-extended-generic #,name
                         (list #,@(map (lambda (prefix)
                                         (datum->syntax name (symbol-append (syntax->datum prefix)
                                                                            (syntax->datum name))))
                                       #'(prefix ...)))))
                   #'(name ...)))))))

(define-syntax define-method
  (syntax-rules (setter)
    "Add a method to the generic function NAME, which is first defined if need be."
    ((_ ((setter name) . parameters) body ...)
     (begin (rebind name ensure-accessor)
            (add-method! (setter name) (method parameters body ...))))
    ((_ (name . parameters) body ...)
     (begin (rebind name ensure-generic)
            (add-method! name (method parameters body ...))))))

;;; Classes

(define (split-body body receive)
  "Call RECEIVE on the slots at the start of BODY, and on the options after them."
  (let loop ((rest body) (slots '()))
    (if (or (null? rest) (keyword? (syntax->datum (car rest))))
        (receive (reverse slots) rest)
        (loop (cdr rest) (cons (car rest) slots)))))

(define (map-options slot proc)
  "Append the results of PROC on each keyword of SLOT and on its operand."
  (let loop ((options (syntax-case slot () ((name . options) #'options) (_ '()))))
    (syntax-case options ()
      (() '())
      ((key value . more) (append (proc (syntax->datum #'key) #'key #'value) (loop #'more)))
      (_ (syntax-violation 'class "a slot option lacks its value" slot)))))

(define (slot-expression slot)
  #`(list '#,(syntax-case slot () ((name . options) #'name) (name #'name))
          #,@(map-options slot
                          (lambda (keyword key value)
                            (if (eq? keyword #:init-form)
                                (list key #`'#,value #:init-thunk #`(lambda () #,value))
                                (list key value))))))

(define-syntax class
  (lambda (form)
    "Return a class, given its superclasses, its slots and then any options."
    (syntax-case form ()
      ((_ (super ...) item ...)
       (split-body #'(item ...)
                   (lambda (slots options)
                     #`(make-class (list super ...) (list #,@(map slot-expression slots))
                                   #,@options)))))))

(define (generic-definitions slot)
  (map-options slot
               (lambda (keyword key value)
                 (case (and (identifier? value) keyword)
                   ((#:getter #:setter) (list #`(rebind #,value ensure-generic)))
                   ((#:accessor) (list #`(rebind #,value ensure-accessor)))
                   (else '())))))

(define (bind-class! name new)
  (let ((old (current-value name)))
    (module-define! (current-module) name
                    (if (is-a? old <class>) (class-redefinition old new) new))))

(define-syntax define-class
  (lambda (form)
    "Define NAME as a class, and the getters, setters and accessors that its slots name."
    (syntax-case form ()
      ((_ name supers item ...)
       (identifier? #'name)
       (split-body #'(item ...)
                   (lambda (slots options)
                     (announce-name! (syntax->datum #'name))
                     #`(begin
                         #,@(append-map generic-definitions slots)
                         (bind-class! 'name (class supers item ... #:name 'name)))))))))

(define-syntax-rule (standard-define-class argument ...)
  "The same as `define-class'."
  (define-class argument ...))
