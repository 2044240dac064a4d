;;; Scheme 48's structure `environments'.  An environment, like a package, is a module.

(define-module (scsh structures environments)
  #:use-module ((ice-9 r5rs) #:select (null-environment scheme-report-environment))
  #:re-export (interaction-environment null-environment scheme-report-environment
               (module-ref . environment-ref) (module-set! . environment-set!)
               (module-define! . environment-define!)
               (set-current-module . set-interaction-environment!))
  #:export (with-interaction-environment))

(define (with-interaction-environment environment thunk)
  "Call THUNK with ENVIRONMENT as the interaction environment."
  (save-module-excursion
   (lambda ()
     (set-current-module environment)
     (thunk))))
