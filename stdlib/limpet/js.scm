;;; The door to JavaScript.

(define-module (limpet js)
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
    (scm-error 'wrong-type-arg "js-error-value"
               "Wrong type argument in position ~A (expecting ~A): ~S"
               (list 1 "js-error" exception) (list exception)))
  (car (list-ref (exception-args exception) 3)))
