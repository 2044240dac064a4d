;;; The generic functions behind `write' and `display', for instances.

(define-module (oop goops internal printing)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal generics)
  #:use-module (oop goops internal method-syntax)
  #:export (write-generic display-generic))

(define (print-parts port object . parts)
  (simple-format port "#<~a" (class-name (class-of object)))
  (for-each (lambda (part) (when part (simple-format port " ~a" part))) parts)
  (display ">" port))

(define (address object)
  (number->string (object-address object) 16))

(define (specializer-names specializers)
  (cond ((pair? specializers)
         (cons (class-name (car specializers)) (specializer-names (cdr specializers))))
        ((null? specializers) '())
        (else (class-name specializers))))

(define write-generic
  (basic-generic
   'write
   (method ((object <object>) port)
     (print-parts port object (address object)))
   (method ((class <class>) port)
     (print-parts port class (class-name class) (address class)))
   (method ((slot <slot>) port)
     (print-parts port slot (slot-definition-name slot) (address slot)))
   (method ((generic <generic>) port)
     (print-parts port generic (generic-function-name generic)
                  (list (length (generic-function-methods generic)))))
   (method ((object <method>) port)
     (print-parts port object (specializer-names (method-specializers object)) (address object)))))

(define display-generic
  (basic-generic 'display (method (object port) (write-generic object port))))
