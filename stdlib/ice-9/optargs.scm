;;; Optional and keyword arguments, beyond lambda* and define*.

(define-module (ice-9 optargs)
  #:effects computes
  #:export (let-optional let-optional* let-keywords let-keywords*
            define*-public defmacro* defmacro*-public)
  #:re-export (lambda* define*))

(define (with-parameters form bindings sequential? make-body)
  "Call MAKE-BODY on the (parameter default keyword) for each of BINDINGS, and on the
let bindings that give the parameters their real names.  Unless SEQUENTIAL?, the
parameters are fresh, so that the defaults cannot see them."
  (with-syntax ((((name default) ...)
                 (map (lambda (binding)
                        (syntax-case binding ()
                          ((name default) (identifier? #'name) binding)
                          (name (identifier? #'name) #'(name #f))
                          (_ (syntax-violation #f "bad binding" form binding))))
                      bindings)))
    (with-syntax (((parameter ...) (if sequential? #'(name ...) (generate-temporaries bindings)))
                  ((keyword ...) (map symbol->keyword (syntax->datum #'(name ...)))))
      (make-body #'((parameter default keyword) ...) #'((name parameter) ...)))))

(define (expand-optional form sequential?)
  (syntax-case form ()
    ((_ arguments (binding ...) body ...)
     (identifier? #'arguments)
     (with-parameters form #'(binding ...) sequential?
       (lambda (parameters renamings)
         (with-syntax ((((parameter default _) ...) parameters))
           #`(apply (lambda* (#:optional (parameter default) ... #:rest others)
                      (let ((arguments others))
                        (let #,renamings body ...)))
                    arguments)))))))

(define (expand-keywords form sequential?)
  (syntax-case form ()
    ((_ arguments allow-other-keys? (binding ...) body ...)
     (with-parameters form #'(binding ...) sequential?
       (lambda (parameters renamings)
         #`(apply (lambda* (#:key #,@parameters
                            #,@(if (syntax->datum #'allow-other-keys?) '(#:allow-other-keys) '()))
                    (let #,renamings body ...))
                  arguments))))))

(define-syntax let-optional
  (lambda (form)
    "(let-optional arguments (binding ...) body ...)
Bind each name or (name default) to the next of the list ARGUMENTS, a variable."
    #((cacheable . #t))
    (expand-optional form #f)))

(define-syntax let-optional*
  (lambda (form)
    "Like let-optional, but a default sees the bindings before it."
    #((cacheable . #t))
    (expand-optional form #t)))

(define-syntax let-keywords
  (lambda (form)
    "(let-keywords arguments allow-other-keys? (binding ...) body ...)
Bind each name or (name default) to what follows its keyword in the list ARGUMENTS."
    #((cacheable . #t))
    (expand-keywords form #f)))

(define-syntax let-keywords*
  (lambda (form)
    "Like let-keywords, but a default sees the bindings before it."
    #((cacheable . #t))
    (expand-keywords form #t)))

(define-syntax define*-public
  (syntax-rules ()
    "Like define*, and export the name from the current module."
    ((_ (name . formals) body ...)
     (begin (define* (name . formals) body ...) (export name)))
    ((_ name value)
     (define-public name value))))

(define-syntax-rule (defmacro* name formals body ...)
  "Like defmacro, with the formals of lambda*."
  (define-macro name (lambda* formals body ...)))

(define-syntax-rule (defmacro*-public name formals body ...)
  "Like defmacro*, and export the name from the current module."
  (begin (defmacro* name formals body ...) (export name)))
