;;; What programs may ask of classes, slots, generic functions and methods.  The
;;; fields are read by position, so each of these checks its argument first.

(define-module (oop goops internal reflection)
  #:use-module (guile internal arguments)
  #:use-module (oop goops internal classes)
  #:use-module ((oop goops internal fields) #:prefix field:)
  #:export (class-name class-direct-supers class-direct-slots class-direct-subclasses
            class-direct-methods class-precedence-list class-slots class-subclasses class-methods
            slot-definition-name slot-definition-options generic-function-name
            method-generic-function method-specializers method-procedure method-formals))

(define-syntax-rule (define-readers (object class) (name reader documentation) ...)
  (begin
    (define (name object)
      documentation
      (unless (is-a? object class)
        (wrong-type-argument (symbol->string 'name) 1 object))
      (reader object))
    ...))

(define (direct-subclasses class)
  ;; The classes of built-in types are made when one is first used, which may not be yet.
  (class-of #t)
  (field:class-direct-subclasses class))

(define-readers (class <class>)
  (class-name field:class-name "Return the name of CLASS.")
  (class-direct-supers field:class-direct-supers "Return the classes that CLASS names as its superclasses.")
  (class-direct-slots field:class-direct-slots "Return the slots that CLASS defines itself.")
  (class-direct-subclasses direct-subclasses "Return the classes that name CLASS as a superclass.")
  (class-direct-methods field:class-direct-methods "Return the methods that specialize on CLASS.")
  (class-precedence-list field:class-precedence-list "Return CLASS and its ancestors, most specific first.")
  (class-slots field:class-slots "Return all the slots of CLASS."))

(define-readers (slot <slot>)
  (slot-definition-name field:slot-definition-name "Return the name of SLOT.")
  (slot-definition-options field:slot-definition-options "Return the keywords and values that define SLOT."))

(define-readers (generic <generic>)
  (generic-function-name field:generic-function-name "Return the name of GENERIC."))

(define-readers (method <method>)
  (method-generic-function field:method-generic-function "Return the generic function that has METHOD.")
  (method-specializers field:method-specializers "Return the classes of the parameters of METHOD.")
  (method-procedure field:method-procedure "Return the procedure of METHOD, or #f if it uses `next-method'.")
  (method-formals field:method-formals "Return the names of the parameters of METHOD."))

(define (gather class parts)
  (let ((seen (make-hash-table)))
    (let visit ((class class))
      (for-each (lambda (part) (hashq-set! seen part #t)) (parts class))
      (for-each visit (class-direct-subclasses class)))
    (hash-map->list (lambda (part _) part) seen)))

(define (class-subclasses class)
  "Return all the classes that descend from CLASS."
  (gather class class-direct-subclasses))

(define (class-methods class)
  "Return all the methods that specialize on CLASS or on a subclass."
  (gather class class-direct-methods))
