;;; Using JavaScript's modules and objects.

(define-module (limpet js)
  #:use-module (guile internal arguments)
  #:export (js-require js-error? js-error-value))

(define (js-require name)
  "Return the exports of NAME: one of Node's modules, or an npm package or a file
that is found from the script's folder."
  (%js-require ((@@ (guile extensions) %script-folder)) name))

(define (js-error? obj)
  "Return #t if OBJ is what is raised for a JavaScript exception."
  (and (exception? obj) (eq? (exception-kind obj) 'js-error)))

(define (js-error-value exception)
  "Return what JavaScript threw to cause EXCEPTION."
  (unless (js-error? exception)
    (wrong-type-argument "js-error-value" 1 exception "js-error"))
  (car (list-ref (exception-args exception) 3)))
