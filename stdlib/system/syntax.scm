;;; What a macro can find out about identifiers.

(define-module (system syntax)
  #:effects computes
  #:export (syntax? syntax-local-binding syntax-locally-bound-identifiers syntax-module
            syntax-sourcev))

(define syntax? (@@ (guile syntax) %syntax?))
(define syntax-module (@@ (guile syntax) %syntax-module))
(define syntax-locally-bound-identifiers (@@ (guile syntax) %locally-bound-identifiers))

(define* (syntax-local-binding id #:key (resolve-syntax-parameters? #t))
  "Return two values: the kind of binding that ID has where the current macro is
used, and a value that stands for that binding."
  ((@@ (guile syntax) %syntax-local-binding) id resolve-syntax-parameters?))

(define (syntax-sourcev syntax)
  "Return where SYNTAX was written, as a vector of the file, line and column; or #f."
  (and=> (syntax-source syntax)
         (lambda (source)
           (list->vector (map (lambda (key) (assq-ref source key)) '(filename line column))))))
