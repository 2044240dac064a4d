;;; Definitions such as (define ((adder n) x) (+ n x)).

(define-module (ice-9 curried-definitions)
  #:replace ((curried-define . define)
             (curried-define* . define*)
             (curried-define-public . define-public)
             (curried-define*-public . define*-public)))

(define (uncurry form define-keyword lambda-keyword public?)
  "Expand the definition FORM, making a procedure for each level of its heading.
A docstring goes to the outermost."
  (define (wrap formals body)
    (syntax-case body ()
      ((documentation first more ...)
       (string? (syntax->datum #'documentation))
       #`(documentation (#,lambda-keyword #,formals first more ...)))
      (_ #`((#,lambda-keyword #,formals . #,body)))))
  (define (finish name heading body)
    (let ((definition #`(#,define-keyword #,heading . #,body)))
      (if public? #`(begin #,definition (export #,name)) definition)))
  (syntax-case form ()
    ((_ heading . body)
     (let loop ((heading #'heading) (body #'body))
       (syntax-case heading ()
         (((inner . more) . formals) (loop #'(inner . more) (wrap #'formals body)))
         ((name . formals) (finish #'name heading body))
         (name (finish #'name heading body)))))))

(define-syntax curried-define
  (lambda (form)
    "Like define, but the name in a heading may itself be a heading."
    #((cacheable . #t))
    (uncurry form #'define #'lambda #f)))

(define-syntax curried-define*
  (lambda (form)
    "Like define*, but the name in a heading may itself be a heading."
    #((cacheable . #t))
    (uncurry form #'define* #'lambda* #f)))

(define-syntax curried-define-public
  (lambda (form)
    "Like define-public, but the name in a heading may itself be a heading."
    #((cacheable . #t))
    (uncurry form #'define #'lambda #t)))

(define-syntax curried-define*-public
  (lambda (form)
    "Like define*-public, but the name in a heading may itself be a heading."
    #((cacheable . #t))
    (uncurry form #'define* #'lambda* #t)))
