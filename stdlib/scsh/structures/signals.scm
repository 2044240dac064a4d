;;; What Scheme 48's structure `signals' has that (scsh) lacks.

(define-module (scsh structures signals)
  #:export (call-error))

(define (call-error message procedure . arguments)
  "Raise an error, which says that PROCEDURE cannot be called on ARGUMENTS because of MESSAGE."
  (error message (cons procedure arguments)))
