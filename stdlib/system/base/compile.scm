;;; Guile's entry to its compiler, as far as it has a meaning without Guile's VM.

(define-module (system base compile)
  #:export (compile))

(define* (compile expression #:key (from 'scheme) (to 'value) (env (make-fresh-user-module))
                  opts optimization-level warning-level)
  "Compile and run the Scheme EXPRESSION in the module ENV.  The other options
have no effect."
  (unless (and (eq? from 'scheme) (eq? to 'value))
    (scm-error 'misc-error "compile" "limpet compiles only from scheme to value, not from ~a to ~a"
               (list from to) #f))
  (eval expression env))
