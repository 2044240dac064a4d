;;; SRFI 71: let forms whose bindings take several values.

(define-module (srfi srfi-71)
  #:effects computes
  #:use-module (srfi srfi-11)
  #:export (uncons unlist unvector values->list values->vector)
  #:replace ((extended-let . let) (extended-let* . let*) (extended-letrec . letrec)))

(define (normalize binding)
  "Return BINDING, (name ... expression) or ((values . formals) expression ...), as
let-values has it."
  (syntax-case binding (values)
    (((values . formals) expression) #'(formals expression))
    (((values . formals) expression ...) #'(formals (values expression ...)))
    ((name ... expression) #'((name ...) expression))))

(define (plain? binding)
  (syntax-case binding ()
    ((name expression) (identifier? #'name))
    (_ #f)))

(define (names-in formals)
  (syntax-case formals ()
    (() '())
    ((name . others) (cons #'name (names-in #'others)))
    (name (list #'name))))

(define-syntax extended-let
  (lambda (form)
    "Like let, but a binding may have several names, for the values of its expression."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ (binding ...) body ...)
       #`(let-values #,(map normalize #'(binding ...)) body ...))
      ((_ loop (binding ...) body ...)
       (and-map plain? #'(binding ...))
       #'(let loop (binding ...) body ...))
      ((_ loop (binding ...) body ...)
       (with-syntax ((((formals expression) ...) (map normalize #'(binding ...))))
         (with-syntax ((((name ...) ...) (map names-in #'(formals ...))))
           #'(let-values ((formals expression) ...)
               (let loop ((name name) ... ...) body ...))))))))

(define-syntax extended-let*
  (lambda (form)
    "Like let*, but a binding may have several names, for the values of its expression."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ (binding ...) body ...)
       #`(let*-values #,(map normalize #'(binding ...)) body ...)))))

(define-syntax extended-letrec
  (lambda (form)
    "Like letrec, but a binding may have several names, for the values of its expression."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ (binding ...) body ...)
       (and-map plain? #'(binding ...))
       #'(letrec (binding ...) body ...))
      ((_ (binding ...) body ...)
       (with-syntax ((((formals expression) ...) (map normalize #'(binding ...))))
         #'(let ()
             (define-values formals expression) ...
             (let () body ...)))))))

(define (uncons pair)
  "Return the car and the cdr of PAIR."
  (values (car pair) (cdr pair)))

(define (unlist items)
  "Return each of the list ITEMS as a value."
  (apply values items))

(define (unvector items)
  "Return each of the vector ITEMS as a value."
  (unlist (vector->list items)))

(define-syntax-rule (values->list expression)
  "Return a list of the values of EXPRESSION."
  (call-with-values (lambda () expression) list))

(define-syntax-rule (values->vector expression)
  "Return a vector of the values of EXPRESSION."
  (call-with-values (lambda () expression) vector))
