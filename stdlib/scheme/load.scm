;;; R7RS: loading source files.

(define-module (scheme load)
  #:replace (load))

(define* (load file #:optional (environment (interaction-environment)))
  "Evaluate the forms of FILE in ENVIRONMENT."
  (save-module-excursion
   (lambda ()
     (set-current-module environment)
     (primitive-load file))))
