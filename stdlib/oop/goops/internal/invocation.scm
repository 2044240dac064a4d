;;; The steps of calling a generic function, each as a generic function.

(define-module (oop goops internal invocation)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal failures)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal generics)
  #:use-module (oop goops internal method-syntax)
  #:use-module (oop goops internal slots)
  #:export (apply-generic compute-applicable-methods sort-applicable-methods
            method-more-specific? apply-methods apply-method find-method method-source
            accessor-method-slot-definition))

(define-protocol apply-generic
  "Call a generic function on a list of arguments, by the steps of the protocol."
  (((generic <generic>) arguments)
   (cond ((null? (generic-function-methods generic)) (no-method generic arguments))
         ((compute-applicable-methods generic arguments)
          => (lambda (methods)
               (apply-methods generic (sort-applicable-methods generic methods arguments)
                              arguments)))
         (else (no-applicable-method generic arguments)))))

(define-protocol compute-applicable-methods
  "Return the methods of a generic function that apply to a list of arguments, or #f."
  (((generic <generic>) arguments) (applicable-methods generic arguments)))

(define-protocol method-more-specific?
  "Return #t if the first method comes before the second, for arguments of a list of classes."
  (((a <method>) (b <method>) classes) (more-specific? a b classes)))

(define-protocol sort-applicable-methods
  "Return the methods of a generic function in their order for a list of arguments."
  (((generic <generic>) methods arguments)
   (let ((classes (map class-of arguments)))
     (sort methods (lambda (a b) (method-more-specific? a b classes))))))

(define-protocol apply-methods
  "Call the first of the sorted methods of a generic function on a list of arguments."
  (((generic <generic>) methods arguments)
   (let call ((methods methods) (arguments arguments))
     (define (next-method others inherited)
       (case-lambda
         (() (call others inherited))
         (given (call others given))))
     (if (null? methods)
         (no-next-method generic arguments)
         (apply-method generic methods next-method arguments)))))

(define-protocol apply-method
  "Call the first of some methods.  (BUILD-NEXT others arguments) gives its next method."
  (((generic <generic>) methods build-next arguments)
   (let ((make (method-maker (car methods))))
     (apply (if make (make (build-next (cdr methods) arguments)) (method-procedure (car methods)))
            arguments))))

(define (find-method generic . arguments)
  "Return the methods of GENERIC that apply to ARGUMENTS, most specific first."
  (or (applicable-methods generic arguments) (no-applicable-method generic arguments)))

(define (method-source method)
  "Return an expression that makes METHOD, or #f if it was not made from one."
  (define (parameters names classes)
    (if (pair? names)
        (cons (list (car names) (class-name (car classes))) (parameters (cdr names) (cdr classes)))
        names))
  (and (pair? (method-body method))
       `(method ,(parameters (method-formals method) (method-specializers method))
          ,@(method-body method))))

(define (accessor-method-slot-definition method)
  "Return the slot that METHOD reads or writes."
  (slot-ref method 'slot-definition))
