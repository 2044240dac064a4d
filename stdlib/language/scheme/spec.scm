;;; Scheme, as a language of (system base language).

(define-module (language scheme spec)
  #:use-module (system base language)
  #:export (scheme))

(define scheme
  (make-language #:name 'scheme
                 #:title "Scheme"
                 #:reader (lambda (port _module) (read-syntax port))
                 #:printer write
                 #:compilers `((value . ,(lambda (form module _options)
                                           (values (eval form module) module module))))
                 #:evaluator (lambda (form _module) (primitive-eval form))))
