;;; Bytevectors.  The procedures are all primitives.

(define-module (rnrs bytevectors)
  #:effects computes
  #:version (6)
  #:export (endianness))

(define-syntax endianness
  (lambda (form)
    "(endianness big) or (endianness little): that symbol, checked at expansion."
    (syntax-case form ()
      ((_ order)
       (if (memq (syntax->datum #'order) '(big little))
           #''order
           (error "unsupported endianness" (syntax->datum #'order)))))))
