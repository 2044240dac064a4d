;;; Making classes without the help of generic functions, and the classes that those need.

(define-module (oop goops internal classes)
  #:use-module (oop goops internal built-in)
  #:use-module (oop goops internal dispatch)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal inheritance)
  #:use-module (oop goops internal instances)
  #:use-module (oop goops internal printing)
  #:use-module (oop goops internal redefinition)
  #:use-module (oop goops internal slots)
  #:export (class-of is-a? subclass? as-class
            construct instance-layout start-class! finish-class! basic-class define-basic-classes
            <top> <object> <class> <slot> <redefinable-class> <procedure-class> <applicable>
            <applicable-struct-class> <applicable-struct-with-setter-class> <applicable-struct>
            <applicable-struct-with-setter> <generic> <extended-generic> <generic-with-setter>
            <accessor> <extended-generic-with-setter> <extended-accessor> <method>
            <accessor-method>))

(define (class-of x)
  "Return the class of X, which may be any value."
  (or (known-class x)
      (if (instance? x) (migrate! x) (built-in-class x))))

(define (as-class type)
  "A record type stands for the class of its records."
  (if (struct-vtable? type) (record-class type) type))

(define (subclass? class other)
  (let loop ((classes (class-precedence-list class)))
    (and (pair? classes) (or (eq? (car classes) other) (loop (cdr classes))))))

(define (is-a? x class)
  "Return #t if X is an instance of CLASS or of a subclass."
  (or (subclass? (class-of x) class)
      (and (struct-vtable? class) (subclass? (class-of x) (record-class class)))))

(define (instance-layout size)
  (make-layout size
               (lambda (object port) (write-generic object port))
               (lambda (object port) (display-generic object port))))

(define (construct layout . fields)
  "Return an instance of LAYOUT whose first fields are FIELDS."
  (let ((object (allocate layout)))
    (for-each (lambda (index value) (struct-set! object index value)) (iota (length fields)) fields)
    object))

(define (start-class! class name supers slots static?)
  (set-class-name! class name)
  (set-class-direct-supers! class supers)
  (set-class-direct-slots! class slots)
  (set-class-direct-subclasses! class '())
  (set-class-direct-methods! class '())
  (set-class-static! class static?))

(define* (finish-class! class compute-cpl compute-slots compute-place #:optional layout)
  "Work out the rest of CLASS from its direct superclasses and slots."
  (set-class-precedence-list! class (compute-cpl class))
  (set-class-slots! class (compute-slots class))
  (set-class-size! class 0)
  (set-class-accesses! class
                       (map-in-order (lambda (slot)
                                       (cons (slot-definition-name slot)
                                             (make-slot-access slot (compute-place class slot))))
                                     (class-slots class)))
  (set-class-layout! class (or layout (instance-layout (class-size class))))
  (set-type-class! (class-layout class) class)
  (for-each (lambda (super)
              (set-class-direct-subclasses! super (cons class (class-direct-subclasses super))))
            (class-direct-supers class)))

;; Classes and slots are needed to make their own classes, so their layouts come first.
(define plain-class-layout (instance-layout (length class-fields)))
(define slot-layout (instance-layout (length slot-fields)))

(define* (basic-class name supers #:key (slots '()) metaclass static? layout)
  "Return a class made by the standard rules.  Each of SLOTS is a name, or a list of
a name and options."
  (let ((class (allocate (if metaclass (class-layout metaclass) plain-class-layout))))
    (start-class! class name supers
                  (map (lambda (slot)
                         (if (pair? slot)
                             (construct slot-layout (car slot) (cdr slot))
                             (construct slot-layout slot '())))
                       slots)
                  static?)
    (finish-class! class (lambda (class) (compute-std-cpl class class-direct-supers))
                   standard-slots standard-place layout)
    class))

(define-syntax-rule (define-basic-classes (name (super ...) option ...) ...)
  (begin (define name (basic-class 'name (list super ...) option ...)) ...))

(define (keyword-slot name default)
  (list name #:init-keyword (symbol->keyword name) #:init-value default))

(define (virtual-slot name reader writer)
  (list name #:allocation #:virtual #:slot-ref reader #:slot-set! writer
        #:init-keyword (symbol->keyword name)))

(define-basic-classes
  (<top> ())
  (<object> (<top>))
  (<class> (<object>) #:slots class-fields #:static? #t #:layout plain-class-layout)
  (<slot> (<object>) #:slots slot-fields #:static? #t #:layout slot-layout)
  (<redefinable-class> (<class>))
  (<procedure-class> (<class>))
  (<applicable-struct-class> (<procedure-class>))
  (<applicable-struct-with-setter-class> (<applicable-struct-class>))
  (<applicable> (<top>))
  (<applicable-struct> (<object> <applicable>)
                       #:metaclass <applicable-struct-class>
                       #:slots (list (virtual-slot 'procedure applicable-procedure
                                                   set-applicable-procedure!)))
  (<applicable-struct-with-setter> (<applicable-struct>)
                                   #:metaclass <applicable-struct-with-setter-class>
                                   #:slots (list (virtual-slot 'setter applicable-setter
                                                               set-applicable-setter!)))
  (<generic> (<applicable-struct>)
             #:metaclass <applicable-struct-class> #:slots generic-fields #:static? #t)
  (<extended-generic> (<generic>) #:metaclass <applicable-struct-class>)
  (<generic-with-setter> (<generic> <applicable-struct-with-setter>)
                         #:metaclass <applicable-struct-with-setter-class>)
  (<accessor> (<generic-with-setter>) #:metaclass <applicable-struct-with-setter-class>)
  (<extended-generic-with-setter> (<extended-generic> <generic-with-setter>)
                                  #:metaclass <applicable-struct-with-setter-class>)
  (<extended-accessor> (<accessor> <extended-generic-with-setter>)
                       #:metaclass <applicable-struct-with-setter-class>)
  (<method> (<object>)
            #:slots (map (lambda (name)
                           (keyword-slot name (and (memq name '(specializers formals body)) '())))
                         method-fields)
            #:static? #t)
  (<accessor-method> (<method>) #:slots (list (keyword-slot 'slot-definition #f))))
