;;; Slots that stand for slots of the objects in other slots.

(define-module (oop goops composite-slot)
  #:use-module (oop goops)
  #:export (<composite-class>))

(define <composite-class> (class (<class>) #:name '<composite-class>))

(define (propagated-place slot)
  (let ((targets (map (lambda (target)
                        (if (pair? target) target (list target (slot-definition-name slot))))
                      (get-keyword #:propagate-to (slot-definition-options slot) '()))))
    (when (null? targets)
      (goops-error "Propagation not specified for slot ~S" (slot-definition-name slot)))
    (list (lambda (object)
            (slot-ref (slot-ref object (caar targets)) (cadar targets)))
          (lambda (object value)
            (for-each (lambda (target)
                        (slot-set! (slot-ref object (car target)) (cadr target) value))
                      targets)))))

(add-method! compute-get-n-set
             (method ((class <composite-class>) slot)
               (if (eq? (slot-definition-allocation slot) #:propagated)
                   (propagated-place slot)
                   (next-method))))
