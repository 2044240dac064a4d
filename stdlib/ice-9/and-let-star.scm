;;; An `and' whose tests can be named.

(define-module (ice-9 and-let-star)
  #:export (and-let*))

(cond-expand-provide (current-module) '(srfi-2))

(define-syntax and-let*
  (lambda (form)
    "(and-let* (clause ...) body ...)
Evaluate BODY if each clause, (name test), (test) or a variable, is true."
    #((cacheable . #t))
    (define (expand clauses body)
      (define (then test)
        (if (and (null? (cdr clauses)) (null? body))
            test
            #`(and #,test #,(expand (cdr clauses) body))))
      (if (null? clauses)
          (if (null? body) #t #`(let () #,@body))
          (syntax-case (car clauses) ()
            ((name test) (identifier? #'name) #`(let ((name test)) #,(then #'name)))
            ((test) (then #'test))
            (name (identifier? #'name) (then #'name))
            (_ (syntax-violation 'and-let* "Bad clause" form (car clauses))))))
    (syntax-case form ()
      ((_ (clause ...) body ...) (expand #'(clause ...) #'(body ...))))))
