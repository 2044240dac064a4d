;;; The `method' form.

(define-module (oop goops internal method-syntax)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal generics)
  #:export (method define-protocol))

(define (find-next-method form)
  "The first identifier in FORM that is called next-method, or #f."
  (syntax-case form ()
    ((head . tail) (or (find-next-method #'head) (find-next-method #'tail)))
    (_ (and (identifier? form) (eq? (syntax->datum form) 'next-method) form))))

(define (expand-method names specializers rest body)
  (with-syntax (((name ...) names) ((body ...) body) (tail (or rest '())))
    (let ((next-method (find-next-method #'(body ...))))
      #`(basic-method
         (cons* #,@specializers #,(if rest #'<top> #''()))
         '(name ... . tail)
         '(body ...)
         #,(and (not next-method) #'(lambda (name ... . tail) body ...))
         #,(and next-method
                #`(lambda (next)
                    (lambda (name ... . tail)
                      (let ((#,next-method
                             (case-lambda
                               (() #,(if rest #'(apply next name ... tail) #'(next name ...)))
                               (arguments (apply next arguments)))))
                        body ...))))))))

(define-syntax method
  (lambda (form)
    "Return a method.  Each parameter is a name, or a list of a name and a class.  In
the body, `next-method' runs the next most specific method."
    (syntax-case form ()
      ((_ parameters) #'(method parameters *unspecified*))
      ((_ parameters body ...)
       (let loop ((rest #'parameters) (names '()) (specializers '()))
         (define (finish rest)
           (expand-method (reverse names) (reverse specializers) rest #'(body ...)))
         (syntax-case rest ()
           (() (finish #f))
           (name (identifier? #'name) (finish #'name))
           (((name class) . more) (identifier? #'name)
            (loop #'more (cons #'name names) (cons #'class specializers)))
           ((name . more) (identifier? #'name)
            (loop #'more (cons #'name names) (cons #'<top> specializers)))
           (_ (syntax-violation 'method "bad parameter" form rest))))))))

(define-syntax-rule (define-protocol name documentation (parameters body ...) ...)
  "Define NAME as a generic function of the system's own, with its standard methods."
  (begin
    (define name (basic-generic 'name (method parameters body ...) ...))
    (set-procedure-property! name 'documentation documentation)))
