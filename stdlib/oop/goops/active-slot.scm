;;; Slots that call procedures before and after they are read or written.

(define-module (oop goops active-slot)
  #:use-module (oop goops)
  #:use-module (oop goops internal inheritance)
  #:use-module (oop goops internal slots)
  #:export (<active-class>))

(define <active-class> (class (<class>) #:name '<active-class>))

(define (active-place index slot)
  (define (hook key)
    (slot-option slot key (const #t)))
  (list (lambda (object)
          (if ((hook #:before-slot-ref) object)
              (let ((value (struct-ref object index)))
                ((hook #:after-slot-ref) object)
                value)
              (@ (oop goops internal instances) unbound)))
        (lambda (object value)
          (when ((hook #:before-slot-set!) object value)
            (struct-set! object index value)
            ((hook #:after-slot-set!) object value)))))

(add-method! compute-get-n-set
             (method ((class <active-class>) slot)
               (if (eq? (slot-definition-allocation slot) #:active)
                   (active-place (claim-field! class) slot)
                   (next-method))))
