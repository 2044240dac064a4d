;;; Guile's entry to its compiler, as far as it has a meaning without Guile's VM.

(define-module (system base compile)
  #:export (compile default-warning-level))

(define (checked-level level)
  (unless (and (exact-integer? level) (<= 0 level 9))
    (error "a warning level must be an integer from 0 to 9, not" level))
  level)

(define default-warning-level (make-parameter 1 checked-level))

(define (warnings-in options)
  (cond ((memq #:warnings options) => cadr)
        (else '())))

(define* (compile expression #:key (from 'scheme) (to 'value) (env (make-fresh-user-module))
                  (opts '()) optimization-level (warning-level (default-warning-level)))
  "Compile and run the Scheme EXPRESSION in the module ENV.  First print the
warnings of WARNING-LEVEL, and those listed after #:warnings in OPTS, to the
current warning port.  OPTIMIZATION-LEVEL has no effect."
  (unless (and (eq? from 'scheme) (eq? to 'value))
    (scm-error 'misc-error "compile" "limpet compiles only from scheme to value, not from ~a to ~a"
               (list from to) #f))
  (save-module-excursion
   (lambda ()
     (set-current-module env)
     (let ((thunk+warnings ((@@ (guile compiler-warnings) %compile-with-warnings)
                            expression (checked-level warning-level) (warnings-in opts))))
       (display (cdr thunk+warnings) (current-warning-port))
       ((car thunk+warnings))))))
