;;; Guile's entry to its compiler, as far as it has a meaning without Guile's VM.

(define-module (system base compile)
  #:use-module (system base language)
  #:export (compile default-warning-level read-and-compile))

(define (checked-level level)
  (unless (and (exact-integer? level) (<= 0 level 9))
    (error "a warning level must be an integer from 0 to 9, not" level))
  level)

(define default-warning-level (make-parameter 1 checked-level))

(define (warnings-in options)
  (cond ((memq #:warnings options) => cadr)
        (else '())))

(define (run-scheme expression module level kinds)
  (save-module-excursion
   (lambda ()
     (set-current-module module)
     (let ((thunk+warnings ((@@ (guile compiler-warnings) %compile-with-warnings)
                            expression (checked-level level) kinds)))
       (display (cdr thunk+warnings) (current-warning-port))
       ((car thunk+warnings))))))

(define* (compile expression #:key (from (current-language)) (to 'value)
                  (env (default-environment from)) (opts '()) optimization-level
                  (warning-level (default-warning-level)))
  "Translate EXPRESSION from the language FROM to TO, which by default runs it in the module ENV.
First print the warnings of WARNING-LEVEL, and those listed after #:warnings in OPTS, to the
current warning port.  OPTIMIZATION-LEVEL has no effect."
  (let translate ((steps (or (and (not (memq to '(tree-il cps bytecode)))
                                  (lookup-compilation-order from to))
                             (scm-error 'misc-error "compile" "limpet cannot compile from ~a to ~a"
                                        (list from to) #f)))
                  (expression expression)
                  (env env))
    (cond ((null? steps) expression)
          ((eq? (language-name (caar steps)) 'scheme)
           (run-scheme expression env warning-level (warnings-in opts)))
          (else (call-with-values (lambda () ((cdar steps) expression env opts))
                  (lambda (translation env . _) (translate (cdr steps) translation env)))))))

(define* (read-and-compile port #:key (from (current-language)) (to 'value)
                           (env (default-environment from)) (opts '()) optimization-level
                           (warning-level (default-warning-level)))
  "Compile each expression at PORT as compile does, and return the result of the last."
  (let ((reader (language-reader (if (language? from) from (lookup-language from)))))
    (let loop ((result *unspecified*))
      (let ((expression (reader port env)))
        (if (eof-object? expression)
            result
            (loop (compile expression #:from from #:to to #:env env #:opts opts
                           #:warning-level warning-level)))))))
