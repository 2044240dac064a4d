;;; Scheme 48's structure `structure-refs'.

(define-module (scsh structures structure-refs)
  #:use-module (scsh internal packages)
  #:export (structure-ref))

(define (exported-value structure name)
  (module-ref (car (structure-interfaces `(subset ,structure (,name)))) name))

(define-syntax-rule (structure-ref structure name)
  "Give the value that STRUCTURE exports as NAME, without opening it."
  (exported-value 'structure 'name))
