;;; Properties of arbitrary values.

(define-module (guile object-properties)
  #:effects computes
  #:export (make-object-property object-properties set-object-properties!
            object-property set-object-property!))

(define (make-object-property)
  "Return a procedure p that gives a value's property, or #f.
Assign it with (set! (p object) value)."
  (let ((values (%make-attachments)))
    (make-procedure-with-setter (lambda (object) (%attached values object))
                                (lambda (object value) (%attach! values object value)))))

(define alists (%make-attachments))

(define (object-properties object)
  "Return the properties of OBJECT, as an association list."
  (or (%attached alists object) '()))

(define (set-object-properties! object alist)
  "Replace the properties of OBJECT by ALIST."
  (%attach! alists object alist))

(define (object-property object key)
  "Return the property KEY of OBJECT, or #f."
  (assq-ref (object-properties object) key))

(define (set-object-property! object key value)
  "Make VALUE the property KEY of OBJECT, and return it."
  (set-object-properties! object (assq-set! (object-properties object) key value))
  value)
