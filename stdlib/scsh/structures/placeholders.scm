;;; Scheme 48's structure `placeholders': a value that one thread sets, and others wait for.

(define-module (scsh structures placeholders)
  #:use-module (ice-9 threads)
  #:use-module (srfi srfi-9)
  #:export (make-placeholder placeholder-set! placeholder-value placeholder?))

(define-record-type placeholder
  (wrap mutex filled variable)
  placeholder?
  (mutex placeholder-guard)
  (filled placeholder-filled)
  (variable placeholder-variable))

(define* (make-placeholder #:optional _name)
  "Return a placeholder that has no value yet."
  (wrap (make-mutex) (make-condition-variable) (make-undefined-variable)))

(define (placeholder-set! place value)
  "Give the placeholder PLACE its VALUE, and wake the threads that wait for it."
  (with-mutex (placeholder-guard place)
    (when (variable-bound? (placeholder-variable place))
      (error "placeholder-set!: the placeholder has a value already"))
    (variable-set! (placeholder-variable place) value)
    (broadcast-condition-variable (placeholder-filled place))))

(define (placeholder-value place)
  "Wait until the placeholder PLACE has a value, and return that."
  (with-mutex (placeholder-guard place)
    (while (not (variable-bound? (placeholder-variable place)))
      (wait-condition-variable (placeholder-filled place) (placeholder-guard place)))
    (variable-ref (placeholder-variable place))))
