;;; The weak pointers of Scheme 48's structure `weak'.

(define-module (scsh structures weak)
  #:use-module (ice-9 weak-vector)
  #:use-module (srfi srfi-9)
  #:export (make-weak-pointer weak-pointer-ref weak-pointer?))

(define-record-type weak-pointer
  (wrap slot)
  weak-pointer?
  (slot weak-pointer-slot))

(define (make-weak-pointer value)
  "Return a pointer to VALUE that does not keep it from the collector."
  (wrap (weak-vector value)))

(define (weak-pointer-ref pointer)
  "Return the value of POINTER, or #f once that has been collected."
  (weak-vector-ref (weak-pointer-slot pointer) 0))
