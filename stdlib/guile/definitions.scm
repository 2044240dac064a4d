;;; Kinds of definition.

(define-module (guile definitions)
  #:effects computes
  #:export (define-values define-public define-once
            define-macro defmacro defmacro-public identifier-syntax begin-deprecated λ))

(define-syntax define-values
  (lambda (form)
    "(define-values formals expression)
Define the names in FORMALS, a lambda list, as the values of EXPRESSION."
    #((cacheable . #t))
    (define (names formals)
      (syntax-case formals ()
        (() '())
        ((name . others) (identifier? #'name) (cons #'name (names #'others)))
        (name (identifier? #'name) (list #'name))
        (_ (syntax-violation #f "source expression failed to match any pattern" form))))
    (syntax-case form ()
      ((_ formals expression)
       (with-syntax (((name ...) (names #'formals))
                     ((all) (generate-temporaries '(all))))
         (with-syntax (((index ...) (iota (length #'(name ...)))))
           #'(begin
               (define all
                 (call-with-values (lambda () expression)
                   (lambda formals (vector name ...))))
               (define name (vector-ref all index))
               ...)))))))

(define-syntax define-public
  (syntax-rules ()
    "Like define, and export the name from the current module."
    ((_ (name . formals) body ...)
     (begin (define (name . formals) body ...) (export name)))
    ((_ name value)
     (begin (define name value) (export name)))))

(define-syntax-rule (define-once name value)
  "Like define, unless the current module has defined NAME already."
  (define name
    (let ((variable (module-local-variable (current-module) 'name)))
      (if (and variable (variable-bound? variable))
          (variable-ref variable)
          value))))

(define-syntax define-macro
  (lambda (form)
    "(define-macro (name . formals) body ...) or (define-macro name procedure)
Define an unhygienic macro: a procedure from its operands, as data, to code."
    #((cacheable . #t))
    (define (docstrings body)
      (if (and (> (length body) 1) (string? (syntax->datum (car body))))
          (list (car body))
          '()))
    (define (definition name documentation procedure)
      #`(define-syntax #,name
          (lambda (use)
            #,@documentation
            (syntax-case use ()
              ((_ . operands)
               (datum->syntax use (apply #,procedure (syntax->datum #'operands))))))))
    (syntax-case form ()
      ((_ (name . formals) body ...)
       (definition #'name (docstrings #'(body ...)) #'(lambda formals body ...)))
      ((_ name documentation ... procedure)
       (definition #'name #'(documentation ...) #'procedure)))))

(define-syntax-rule (defmacro name formals body ...)
  "Like define-macro, with the name before the formals."
  (define-macro (name . formals) body ...))

(define-syntax-rule (defmacro-public name formals body ...)
  "Like defmacro, and export the name from the current module."
  (begin (defmacro name formals body ...) (export name)))

(define-syntax identifier-syntax
  (syntax-rules (set!)
    "(identifier-syntax template) or (identifier-syntax (id template) ((set! id value) template))
Return a transformer that replaces its keyword wherever a variable could stand."
    ((_ template)
     (lambda (form)
       (syntax-case form ()
         (name (identifier? #'name) #'template)
         ((_ . operands) #'(template . operands)))))
    ((_ (name template) ((set! target value) assignment))
     (make-variable-transformer
      (lambda (form)
        (syntax-case form (set!)
          ((set! target value) #'assignment)
          ((name . operands) #'(template . operands))
          (name (identifier? #'name) #'template)))))))

(define-syntax-rule (begin-deprecated form ...)
  "Like begin, for code that is kept only for old callers."
  (begin form ...))

(define-syntax-rule (λ formals body ...)
  "The same as lambda."
  (lambda formals body ...))
