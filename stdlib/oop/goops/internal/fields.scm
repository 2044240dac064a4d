;;; The fields of classes, slots, generics and methods.  These come first in any
;;; subclass, so they are read by position, before there is any class to ask.

(define-module (oop goops internal fields)
  #:use-module (oop goops internal instances)
  #:export (class-fields class-name set-class-name! class-direct-supers set-class-direct-supers!
            class-direct-slots set-class-direct-slots! class-direct-subclasses
            set-class-direct-subclasses! class-direct-methods set-class-direct-methods!
            class-precedence-list set-class-precedence-list! class-slots set-class-slots!
            class-size set-class-size! class-layout set-class-layout! class-accesses
            set-class-accesses! class-static? set-class-static!
            slot-fields slot-definition-name slot-definition-options
            generic-fields generic-function-name set-generic-name! generic-own-methods
            set-generic-own-methods! generic-extends set-generic-extends! generic-extended-by
            set-generic-extended-by!
            method-fields method-generic-function set-method-generic-function!
            method-specializers method-procedure method-formals method-body method-maker))

(define-syntax define-fields
  (syntax-rules ()
    ((_ names (field . procedures) ...)
     (begin (define names '(field ...))
            (define-field-procedures 0 procedures ...)))))

(define-syntax define-field-procedures
  (syntax-rules ()
    ((_ index) (begin))
    ((_ index (get set ...) more ...)
     (begin (define get (field-getter index))
            (define (set object value) (struct-set! object index value))
            ...
            (define-field-procedures (+ index 1) more ...)))))

(define-fields class-fields
  (name class-name set-class-name!)
  (direct-supers class-direct-supers set-class-direct-supers!)
  (direct-slots class-direct-slots set-class-direct-slots!)
  (direct-subclasses class-direct-subclasses set-class-direct-subclasses!)
  (direct-methods class-direct-methods set-class-direct-methods!)
  (cpl class-precedence-list set-class-precedence-list!)
  (slots class-slots set-class-slots!)
  (nfields class-size set-class-size!)
  (layout class-layout set-class-layout!)
  (%accesses class-accesses set-class-accesses!)
  (%static? class-static? set-class-static!))

(define-fields slot-fields
  (name slot-definition-name)
  (options slot-definition-options))

(define-fields generic-fields
  (%name generic-function-name set-generic-name!)
  (methods generic-own-methods set-generic-own-methods!)
  (extends generic-extends set-generic-extends!)
  (extended-by generic-extended-by set-generic-extended-by!))

(define-fields method-fields
  (generic-function method-generic-function set-method-generic-function!)
  (specializers method-specializers)
  (procedure method-procedure)
  (formals method-formals)
  (body method-body)
  (make-procedure method-maker))
