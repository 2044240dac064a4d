;;; Classes whose slots hold machine words, such as descriptors and addresses, and whose dead instances are finalized.

(define-module (system foreign-object)
  #:use-module (oop goops)
  #:export (define-foreign-object-type make-foreign-object-type))

(define (finalize-instances! class finalizer)
  (let ((dead (make-guardian)))
    (add-method! initialize (method ((object class) initargs)
                              (next-method)
                              (dead object)))
    (add-hook! after-gc-hook
               (lambda ()
                 (do ((object (dead) (dead)))
                     ((not object))
                   (finalizer object))))))

(define (word-slot name getter)
  `(,name #:class ,<foreign-slot> #:init-value 0 #:init-keyword ,(symbol->keyword name)
          ,@(if getter `(#:getter ,getter) '())))

(define* (make-foreign-object-type name slots #:key finalizer getters)
  "Return a class called NAME with SLOTS, symbols, which hold unsigned integers.
GETTERS has a generic or #f for each.  FINALIZER is called on each instance that
can no longer be reached."
  (unless (and (list? slots) (and-map symbol? (cons name slots)))
    (error "a foreign object type and its slots are named by symbols:" name slots))
  (when (and finalizer (not (procedure? finalizer)))
    (error "the finalizer is not a procedure:" finalizer))
  (let ((class (make-class '() (map word-slot slots (or getters (make-list (length slots) #f)))
                           #:name name)))
    (when finalizer
      (finalize-instances! class finalizer))
    class))

(define (construct class slots words)
  (apply make class (apply append (map list (map symbol->keyword slots) words))))

(define-syntax define-foreign-object-type
  (syntax-rules ()
    "Define NAME as a foreign object type, CONSTRUCTOR to take its SLOTs, and a getter named for each."
    ((_ name constructor (slot ...) option ...)
     (begin
       (define slot (ensure-generic (module-ref (current-module) 'slot #f) 'slot))
       ...
       (define name (make-foreign-object-type 'name '(slot ...) #:getters (list slot ...) option ...))
       (define (constructor slot ...)
         (construct name '(slot ...) (list slot ...)))))))
