;;; GOOPS, Guile's object system.

(define-module (oop goops)
  #:use-module (oop goops internal built-in)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal creation)
  #:use-module (oop goops internal definitions)
  #:use-module (oop goops internal extending)
  #:use-module (oop goops internal failures)
  #:use-module (oop goops internal generics)
  #:use-module (oop goops internal inheritance)
  #:use-module (oop goops internal instances)
  #:use-module (oop goops internal invocation)
  #:use-module (oop goops internal method-syntax)
  #:use-module (oop goops internal redefinition)
  #:use-module (oop goops internal reflection)
  #:use-module (oop goops internal slots)
  #:re-export
  (class define-class standard-define-class define-generic define-accessor define-method method
   define-extended-generic define-extended-generics

   <top> <object> <class> <slot> <redefinable-class> <procedure-class> <applicable>
   <applicable-struct-class> <applicable-struct-with-setter-class> <applicable-struct>
   <applicable-struct-with-setter> <generic> <extended-generic> <generic-with-setter> <accessor>
   <extended-generic-with-setter> <extended-accessor> <method> <accessor-method>
   <foreign-slot> <protected-slot> <scm-slot>

   <boolean> <char> <list> <pair> <null> <string> <symbol> <keyword> <vector> <bytevector> <uvec>
   <array> <bitvector> <number> <complex> <real> <integer> <fraction> <procedure> <port>
   <input-port> <output-port> <input-output-port> <file-port> <file-input-port>
   <file-output-port> <file-input-output-port> <hashtable> <character-set> <regexp> <fluid>
   <dynamic-state> <hook> <module> <macro> <syntax> <promise> <directory> <frame> <foreign>
   <random-state> <thread> <mutex> <condition-variable> <atomic-box> <unknown>

   make make-instance allocate-instance initialize shallow-clone deep-clone instance? is-a?
   class-of get-keyword goops-error
   (most-positive-fixnum . max-fixnum) (most-negative-fixnum . min-fixnum)

   make-class ensure-metaclass ensure-metaclass-with-supers compute-cpl compute-std-cpl
   compute-slots compute-get-n-set compute-getter-method compute-setter-method class-name
   class-direct-supers class-direct-slots class-direct-subclasses class-direct-methods
   class-precedence-list class-slots class-subclasses class-methods class-redefinition
   change-class update-instance-for-different-class

   slot-ref slot-set! slot-bound? slot-exists? class-slot-ref class-slot-set! slot-unbound
   slot-missing class-slot-definition slot-init-function slot-definition-name
   slot-definition-options slot-definition-allocation slot-definition-getter
   slot-definition-setter slot-definition-accessor slot-definition-init-value
   slot-definition-init-form slot-definition-init-thunk slot-definition-init-keyword

   make-generic make-accessor make-extended-generic ensure-generic ensure-accessor add-method!
   enable-primitive-generic! primitive-generic-generic generic-function-name
   generic-function-methods method-generic-function method-specializers method-procedure
   method-formals method-source accessor-method-slot-definition find-method apply-generic
   compute-applicable-methods sort-applicable-methods method-more-specific? apply-methods
   apply-method no-applicable-method no-next-method no-method))
