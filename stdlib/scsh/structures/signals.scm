;;; What Scheme 48's structure `signals' has that (scsh) lacks.

(define-module (scsh structures signals)
  #:use-module (scsh structures conditions)
  #:export (call-error signal signal-condition))

(define (signal-condition condition)
  "Call the current handler on CONDITION, and return what that returns."
  (raise-exception condition #:continuable? #t))

(define (signal type . stuff)
  "Signal a condition of TYPE that carries STUFF."
  (signal-condition (make-condition type stuff)))

(define (call-error message procedure . arguments)
  "Raise an error, which says that PROCEDURE cannot be called on ARGUMENTS because of MESSAGE."
  (signal 'call-error message (cons procedure arguments)))
