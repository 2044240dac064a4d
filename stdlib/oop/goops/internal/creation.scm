;;; Making instances and classes, by generic functions that programs may extend.

(define-module (oop goops internal creation)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal dispatch)
  #:use-module (oop goops internal extending)
  #:use-module (oop goops internal failures)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal generics)
  #:use-module (oop goops internal inheritance)
  #:use-module (oop goops internal instances)
  #:use-module (oop goops internal method-syntax)
  #:use-module (oop goops internal slots)
  #:use-module ((srfi srfi-1) #:select (any delete-duplicates remove))
  #:export (make make-instance allocate-instance initialize make-class complete-class!
            ensure-metaclass ensure-metaclass-with-supers compute-cpl compute-slots
            compute-get-n-set compute-getter-method compute-setter-method
            shallow-clone deep-clone))

(define-protocol make-instance
  "Return a new instance of a class.  The other arguments are keywords and values."
  (((class <class>) . initargs)
   (let ((instance (allocate-instance class initargs)))
     (initialize instance initargs)
     instance)))

(define make make-instance)

(define-protocol allocate-instance
  "Return an instance of a class that is not initialized yet."
  (((class <class>) initargs) (allocate (class-layout class)))
  (((class <applicable-struct-class>) initargs) (allocate-applicable (class-layout class))))

(define-protocol initialize
  "Fill in a new instance from a list of keywords and values."
  (((object <object>) initargs) (initialize-slots! object initargs))
  (((slot <slot>) initargs)
   (next-method)
   (slot-set! slot 'name (get-keyword #:name initargs))
   (slot-set! slot 'options initargs)
   (let ((thunk (get-keyword #:init-thunk initargs)))
     (when (and thunk (not (thunk? thunk)))
       (goops-error "Bad init-thunk for slot `~S': ~S" (slot-definition-name slot) thunk))))
  (((class <class>) initargs)
   (next-method)
   (start-class! class
                 (get-keyword #:name initargs)
                 (get-keyword #:dsupers initargs '())
                 (map as-slot (get-keyword #:slots initargs '()))
                 (get-keyword #:static-slot-allocation? initargs))
   (complete-class! class))
  (((generic <generic>) initargs)
   (next-method)
   (start-generic! generic (get-keyword #:name initargs))
   (let ((default (get-keyword #:default initargs))
         (extended (get-keyword #:extends initargs '())))
     (set-generic-extends! generic extended)
     (for-each (lambda (other)
                 (set-generic-extended-by! other (cons generic (generic-extended-by other))))
               extended)
     (when default
       (install-method! generic (basic-method <top> 'arguments '() default #f))))))

(define (as-slot spec)
  (cond ((symbol? spec) (make <slot> #:name spec))
        ((pair? spec) (apply make (get-keyword #:class (cdr spec) <slot>) #:name spec))
        ((is-a? spec <slot>) spec)
        (else (goops-error "Bad slot definition: ~S" spec))))

;;; Classes

(define-protocol compute-cpl
  "Return the precedence list of a class that is being defined."
  (((class <class>)) (compute-std-cpl class class-direct-supers)))

(define-protocol compute-slots
  "Return all the slots of a class that is being defined."
  (((class <class>)) (standard-slots class)))

(define-protocol compute-get-n-set
  "Return where a slot of a class lies: an index, or a list of a reader and a writer."
  (((class <class>) slot) (standard-place class slot)))

(define-protocol compute-getter-method
  "Return the method that reads a slot of a class."
  (((class <class>) slot)
   (let* ((name (slot-definition-name slot))
          (index (access-index (find-access class name)))
          (by-name (lambda (object) (slot-ref object name))))
     (make <accessor-method> #:specializers (list class) #:slot-definition slot
           #:procedure (if index (field-reader index by-name) by-name)))))

(define-protocol compute-setter-method
  "Return the method that writes a slot of a class."
  (((class <class>) slot)
   (make <accessor-method> #:specializers (list class <top>) #:slot-definition slot
         #:procedure (access-writer (find-access class (slot-definition-name slot))))))

(define (complete-class! class)
  "Lay out CLASS, and give it its accessor methods."
  (finish-class! class compute-cpl (lambda (class) (map as-slot (compute-slots class)))
                 compute-get-n-set)
  (for-each (lambda (slot)
              (define (add! generic compute)
                (when generic (add-method! generic (compute class slot))))
              (add! (slot-definition-getter slot) compute-getter-method)
              (add! (slot-definition-setter slot) compute-setter-method)
              (add! (slot-definition-accessor slot) compute-getter-method)
              (add! (and=> (slot-definition-accessor slot) setter) compute-setter-method))
            (class-slots class)))

(define combined-metaclasses '())

(define (ensure-metaclass-with-supers metaclasses)
  "Return the metaclass whose direct superclasses are METACLASSES."
  (or (assoc-ref combined-metaclasses metaclasses)
      (let ((combined (make <class> #:dsupers metaclasses #:name (gensym "metaclass"))))
        (set! combined-metaclasses (acons metaclasses combined combined-metaclasses))
        combined)))

(define (ensure-metaclass supers)
  "Return a metaclass that inherits from those of all SUPERS."
  (let* ((all (delete-duplicates (map class-of supers) eq?))
         (needed (remove (lambda (meta)
                           (any (lambda (other) (subclass? other meta)) (delq meta all)))
                         all)))
    (cond ((null? needed) <class>)
          ((null? (cdr needed)) (car needed))
          (else (ensure-metaclass-with-supers needed)))))

(define (first-repeated items)
  (and (pair? items) (if (memq (car items) (cdr items)) (car items) (first-repeated (cdr items)))))

(define (make-class supers slots . options)
  "Return a class with the direct SUPERS and SLOTS, each a list of a name and options."
  (define (check-distinct what items)
    (and=> (first-repeated items)
           (lambda (item)
             (goops-error (string-append "make-class: " what " ~S is duplicate in class ~S")
                          item (get-keyword #:name options)))))
  (for-each (lambda (super)
              (unless (is-a? super <class>)
                (goops-error "make-class: superclass ~S is not a class" super)))
            supers)
  (let ((supers (if (any (lambda (super) (subclass? super <object>)) supers)
                    supers
                    (append (delq <top> supers) (list <object>))))
        (slots (map as-slot slots)))
    (check-distinct "super class" supers)
    (check-distinct "slot" (map slot-definition-name slots))
    (apply make (or (get-keyword #:metaclass options) (ensure-metaclass supers))
           #:dsupers supers #:slots slots options)))

;;; Copies

(define-protocol shallow-clone
  "Return a copy of an instance, with the same values in its slots."
  (((object <object>)) (copy-slots! object (allocate-instance (class-of object) '()) identity)))

(define-protocol deep-clone
  "Return a copy of an instance, with copies of the instances in its slots."
  (((object <object>))
   (copy-slots! object (allocate-instance (class-of object) '())
                (lambda (value) (if (instance? value) (deep-clone value) value)))))
