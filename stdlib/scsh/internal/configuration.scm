;;; Scheme 48's configuration language.  Its forms take effect as they are expanded, which
;;; hands on the body of a package as syntax, with its places.

(define-module (scsh internal configuration)
  #:use-module (scsh internal packages)
  #:re-export (begin define-syntax syntax-rules ... _)
  #:replace ((define-interface . define))
  #:export (define-interface define-structure define-structures))

(define-syntax define-interface
  (lambda (form)
    "(define-interface name interface) names a list of exports."
    (syntax-case form ()
      ((_ name interface)
       (begin (define-interface! #'name #'interface)
              #'*unspecified*)))))

(define-syntax define-structures
  (lambda (form)
    "(define-structures ((name interface) ...) clause ...) defines views of one package."
    (syntax-case form ()
      ((_ ((name interface) (names interfaces) ...) clause ...)
       (begin (define-structures! #'(name names ...) #'(interface interfaces ...) #'(clause ...))
              #'*unspecified*)))))

(define-syntax-rule (define-structure name interface clause ...)
  "Define a package, and the structure NAME that shows INTERFACE of it."
  (define-structures ((name interface)) clause ...))
