;;; What happens when a slot or a method is missing.  Programs may add methods to these.

(define-module (oop goops internal failures)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal method-syntax)
  #:export (goops-error slot-unbound slot-missing no-applicable-method no-next-method no-method))

(define (goops-error message . irritants)
  "Raise a goops-error.  MESSAGE is a format string for IRRITANTS."
  (scm-error 'goops-error #f message irritants '()))

(define-protocol slot-unbound
  "Called when a slot that has no value is read."
  (((class <class>) (object <object>) name) (slot-unbound object))
  (((class <class>) name) (goops-error "Slot `~S' is unbound in class ~S" name class))
  (((object <object>)) (goops-error "Unbound slot in object ~S" object)))

(define-protocol slot-missing
  "Called when a slot that does not exist is read or written."
  (((class <class>) object name . value)
   (goops-error "No slot with name `~S' in object ~S" name object))
  (((class <class>) name) (goops-error "No class slot with name `~S' in class ~S" name class)))

(define-protocol no-applicable-method
  "Called with a generic function and the arguments to which none of its methods applies."
  (((generic <generic>) arguments)
   (goops-error "No applicable method for ~S in call ~S"
                generic (cons (generic-function-name generic) arguments))))

(define-protocol no-next-method
  "Called with a generic function and the arguments, when `next-method' finds none."
  (((generic <generic>) arguments)
   (goops-error "No next method when calling ~S\nwith arguments ~S" generic arguments)))

(define-protocol no-method
  "Called by `apply-generic' for a generic function that has no methods."
  (((generic <generic>) arguments) (goops-error "No method defined for ~S" generic)))
