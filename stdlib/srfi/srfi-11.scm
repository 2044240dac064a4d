;;; SRFI 11: let for multiple values.

(define-module (srfi srfi-11)
  #:effects computes
  #:export (let-values let*-values))

(define-syntax let*-values
  (syntax-rules ()
    "Like let*, but bind each list of formals to all the values of its expression."
    ((_ () body ...)
     (let () body ...))
    ((_ ((formals expression) binding ...) body ...)
     (call-with-values (lambda () expression)
       (lambda formals (let*-values (binding ...) body ...))))))

(define-syntax let-values
  (lambda (form)
    "(let-values ((formals expression) ...) body ...) is as let, but binds each FORMALS to
all the values of its EXPRESSION."
    #((cacheable . #t))
    (define renamings '())
    (define (rename formals)
      (syntax-case formals ()
        (() '())
        ((name . others) (cons (rename #'name) (rename #'others)))
        (name
         (identifier? #'name)
         (let ((temporary (car (generate-temporaries '(name)))))
           (set! renamings (cons (list #'name temporary) renamings))
           temporary))
        (_ (syntax-violation 'let-values "expected an identifier" form formals))))
    (syntax-case form ()
      ((_ (binding) body ...)
       #'(let*-values (binding) body ...))
      ((_ ((formals expression) ...) body ...)
       (with-syntax (((temporaries ...) (map rename #'(formals ...))))
         #`(let*-values ((temporaries expression) ...)
             (let #,renamings body ...)))))))
