;;; Adding methods to generic functions and to primitives, and merging generic functions.

(define-module (oop goops internal extending)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal creation)
  #:use-module (oop goops internal extensions)
  #:use-module (oop goops internal failures)
  #:use-module (oop goops internal generics)
  #:use-module (oop goops internal method-syntax)
  #:use-module (oop goops internal primitives)
  #:use-module (oop goops internal printing)
  #:export (add-method! enable-primitive-generic! primitive-generic-generic make-generic
            make-accessor make-extended-generic ensure-generic ensure-accessor))

(define primitive-generics (make-hash-table))

(define (primitive-generic-generic primitive)
  "Return the generic function that PRIMITIVE calls on arguments that it cannot handle."
  (let ((name (or (extensible-name primitive)
                  (goops-error "~S is not a valid generic function" primitive))))
    (case name
      ((write) write-generic)
      ((display) display-generic)
      (else (or (hashq-ref primitive-generics name)
                (let ((generic (basic-generic name)))
                  (when (eq? name 'equal?)
                    (install-method! generic (method (a b) (eqv? a b))))
                  (hashq-set! primitive-generics name generic)
                  (extend-primitive! name generic)
                  generic))))))

(define (enable-primitive-generic! . primitives)
  "Give each of PRIMITIVES a generic function for the arguments that it cannot handle."
  (for-each primitive-generic-generic primitives))

(define-protocol add-method!
  "Add a method to a generic function or to a primitive that can be extended."
  (((generic <generic>) (new <method>)) (install-method! generic new))
  ((primitive (new <method>)) (add-method! (primitive-generic-generic primitive) new)))

(define (setter-name name)
  (and name (symbol-append 'setter: name)))

(define* (make-generic #:optional name)
  "Return a generic function with no methods."
  (make <generic> #:name name))

(define* (make-accessor #:optional name)
  "Return a generic function with no methods, whose setter is another."
  (make <accessor> #:name name #:setter (make-generic (setter-name name))))

(define* (make-extended-generic generics #:optional name)
  "Return a generic function that shares its methods with GENERICS, a list or a single one."
  (let* ((generics (if (list? generics) generics (list generics)))
         (settable (filter (lambda (generic) (is-a? generic <generic-with-setter>)) generics)))
    (if (null? settable)
        (make <extended-generic> #:name name #:extends generics)
        (make (if (and-map (lambda (generic) (is-a? generic <accessor>)) generics)
                  <extended-accessor>
                  <extended-generic-with-setter>)
              #:name name #:extends generics
              #:setter (make-extended-generic (map setter settable) (setter-name name))))))

(define* (ensure-generic old #:optional name)
  "Return OLD if methods can be added to it, or else a generic function that falls back on it."
  (cond ((or (is-a? old <generic>) (extensible-name old)) old)
        ((procedure-with-setter? old)
         (make <generic-with-setter> #:name name #:default (procedure old) #:setter (setter old)))
        (else (make <generic> #:name name #:default (and (procedure? old) old)))))

(define* (ensure-accessor old #:optional name)
  "Return OLD if it is an accessor, or else an accessor that does what OLD does."
  (define (generic-setter)
    (ensure-generic (and (procedure-with-setter? old) (setter old)) (setter-name name)))
  (cond ((and (is-a? old <accessor>) (is-a? (setter old) <generic>)) old)
        ((is-a? old <generic>)
         (make <accessor> #:name name #:extends (list old) #:setter (generic-setter)))
        (else
         (make <accessor> #:name name #:default (and (procedure? old) old)
               #:setter (generic-setter)))))

(define (merger class)
  (lambda (name a b)
    (and (is-a? a class) (is-a? b class) (make-extended-generic (list b a) name))))

(add-merging-handler! 'merge-generics (merger <generic>))
(add-merging-handler! 'merge-accessors (merger <accessor>))
