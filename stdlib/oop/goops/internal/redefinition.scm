;;; Redefining classes, and moving instances from one class to another.
;;;
;;; A class keeps its identity when it is redefined, so that methods and subclasses
;;; still refer to it.  Its old instances are brought up to date as they are met.

(define-module (oop goops internal redefinition)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal creation)
  #:use-module (oop goops internal dispatch)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal generics)
  #:use-module (oop goops internal instances)
  #:use-module (oop goops internal method-syntax)
  #:use-module (oop goops internal slots)
  #:export (class-redefinition change-class update-instance-for-different-class migrate!))

(define (copy object)
  (copy-slots! object (allocate (layout-of object)) identity))

(define (refill! object layout source)
  (reshape! object layout)
  (copy-slots! source object identity))

;; For each obsolete layout, a copy of its class as it was, whose next in precedence is
;; the class as it is.
(define former-classes (make-weak-key-hash-table))

(define (retire-layout! class)
  (let ((former (copy class)))
    (set-class-precedence-list! former (cons former (class-precedence-list class)))
    (set-class-layout! former (instance-layout (class-size class)))
    (set-type-class! (class-layout former) former)
    (set-type-class! (class-layout class) #f)
    (hashq-set! former-classes (class-layout class) former)))

(define (migrate! object)
  "Bring OBJECT up to date with its redefined class, and return that."
  (let* ((former (hashq-ref former-classes (layout-of object)))
         (values (map (lambda (index) (struct-ref object index)) (iota (class-size former)))))
    (refill! object (class-layout former) (apply construct (class-layout former) values))
    (change-class object (cadr (class-precedence-list former)))
    (class-of object)))

(define (detach! class)
  (for-each (lambda (method)
              (when (is-a? method <accessor-method>)
                (remove-method! (method-generic-function method) method)))
            (class-direct-methods class))
  (for-each (lambda (super)
              (set-class-direct-subclasses! super (delq class (class-direct-subclasses super))))
            (class-direct-supers class)))

(define (redefine! class model)
  (retire-layout! class)
  (detach! class)
  (let ((subclasses (class-direct-subclasses class))
        (methods (class-direct-methods class)))
    (refill! class (layout-of model) model)
    (set-class-direct-subclasses! class subclasses)
    (set-class-direct-methods! class methods)
    (complete-class! class)
    (for-each (lambda (subclass) (redefine! subclass (copy subclass))) subclasses)))

(define-protocol class-redefinition
  "Return what the name of a class is to mean when it is defined again as a new one."
  (((old <class>) (new <class>)) new)
  (((old <redefinable-class>) (new <redefinable-class>))
   (detach! new)
   (redefine! old new)
   (forget-all-calls!)
   old))

(define-protocol update-instance-for-different-class
  "Called with a copy of an instance as it was, and the instance, after its class has changed."
  (((old <object>) (new <object>)) new))

(define-protocol change-class
  "Make an instance one of another class.  The slots that both have keep their values."
  (((object <object>) (class <class>))
   (let ((old (copy object)))
     (reshape! object (class-layout class))
     (for-each (lambda (slot)
                 (let ((name (slot-definition-name slot))
                       (initial (slot-definition-init-thunk slot)))
                   (cond ((memq (slot-definition-allocation slot)
                                '(#:class #:each-subclass #:virtual)))
                         ((and (slot-exists? old name) (slot-bound? old name))
                          (slot-set! object name (slot-ref old name)))
                         (initial (slot-set! object name (initial))))))
               (class-slots class))
     (update-instance-for-different-class old object)
     object)))
