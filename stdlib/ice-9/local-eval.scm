;;; Evaluating code in the lexical environment of other code.

(define-module (ice-9 local-eval)
  #:export (local-compile local-eval the-environment))

(define <lexical-environment> (make-record-type 'lexical-environment '(captured)))
(define make-environment (record-constructor <lexical-environment>))
(define environment-captured (record-accessor <lexical-environment> 'captured))

(define %capture (module-ref (resolve-module '(guile local-environments)) '%capture))

(define-syntax the-environment
  (lambda (form)
    "The variables and macros that are in scope here, for local-eval."
    (syntax-case form ()
      ((keyword) #'(make-environment (%capture keyword)))
      ((_ id) (identifier? #'id) #'(make-environment (%capture id))))))

(define (local-eval expression environment)
  "Evaluate EXPRESSION in ENVIRONMENT, which is a module or what the-environment gave."
  (if (module? environment)
      (eval expression environment)
      (let ((captured (environment-captured environment)))
        ((@@ (guile local-environments) %evaluate-in) expression (car captured) (cdr captured)))))

(define* (local-compile expression environment #:key opts)
  "The same as local-eval, since all code is compiled.  OPTS has no effect."
  (local-eval expression environment))
