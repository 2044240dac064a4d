;;; Pattern matching.

(define-module (ice-9 match)
  #:effects computes
  #:use-module (ice-9 match pattern)
  #:use-module (ice-9 match code)
  #:export (match match-lambda match-lambda* match-let match-let* match-letrec))

(define (clause-code form clause value fail)
  (define (try pattern body)
    (pattern-code (parse-pattern pattern) value '() (lambda (_) body) fail))
  (syntax-case clause (=>)
    ((pattern (=> next) body more ...)
     (try #'pattern #`(let ((next (lambda () #,fail))) body more ...)))
    ((pattern body more ...)
     (try #'pattern #'(let () body more ...)))
    (_ (syntax-violation 'match "expected a pattern and a body" form clause))))

(define-syntax match
  (lambda (form)
    "(match expression (pattern body ...) ...)
Evaluate the body of the first clause whose pattern the value of EXPRESSION fits,
with the pattern's variables bound.  Throw match-error if there is none."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ expression clause more ...)
       (let ((value (temporary)))
         #`(let ((#,value expression))
             #,(let loop ((clauses #'(clause more ...)))
                 (if (null? clauses)
                     ;; Not a tail call, so that the report shows where the match is.
                     #`(begin (throw 'match-error "match" "no matching pattern" #,value) #f)
                     (with-label (loop (cdr clauses))
                       (lambda (fail) (clause-code form (car clauses) value fail))))))))
      (_ (syntax-violation 'match "no match clauses" form)))))

(define-syntax-rule (match-lambda clause ...)
  "Return a procedure that matches its one argument against the clauses."
  (lambda (expr) (match expr clause ...)))

(define-syntax-rule (match-lambda* clause ...)
  "Return a procedure that matches the list of its arguments against the clauses."
  (lambda expr (match expr clause ...)))

(define-syntax match-let*
  (syntax-rules ()
    "Like let*, with a pattern in place of each name."
    ((_ () body ...)
     (let () body ...))
    ((_ ((pattern expression) binding ...) body ...)
     (match expression (pattern (match-let* (binding ...) body ...))))))

(define-syntax match-let
  (lambda (form)
    "(match-let [name] ((pattern value) ...) body ...) is let with a pattern in place of
each name."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ ((pattern expression) ...) body ...)
       (with-syntax (((value ...) (generate-temporaries #'(pattern ...))))
         #'(let ((value expression) ...)
             (match-let* ((pattern value) ...) body ...))))
      ((_ name ((pattern expression) ...) body ...)
       (with-syntax (((value ...) (generate-temporaries #'(pattern ...))))
         #'(let name ((value expression) ...)
             (match-let* ((pattern value) ...) body ...)))))))

(define-syntax match-letrec
  (lambda (form)
    "(match-letrec ((pattern value) ...) body ...) is letrec with a pattern in place of
each name."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ ((pattern expression) ...) body ...)
       (with-syntax (((id ...) (pattern-variables `(and ,@(map parse-pattern #'(pattern ...))))))
         #'(let ()
             (define-values (id ...)
               (match-let ((pattern expression) ...) (values id ...)))
             (let () body ...)))))))
