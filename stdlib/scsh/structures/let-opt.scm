;;; scsh's structure `let-opt', for its -o switch.

(define-module (scsh structures let-opt)
  #:export (:optional let-optionals let-optionals*))

(define-syntax-rule (:optional arguments default)
  "Give the only item of the list ARGUMENTS, or DEFAULT if it is empty."
  (let-optionals* arguments ((value default)) value))

(define-syntax let-optionals*
  (syntax-rules ()
    "(let-optionals* arguments ((name default [check [given?]]) ... [rest]) body ...)
Bind each NAME to the next item of the list ARGUMENTS, which must make CHECK true, or else
to DEFAULT.  Each sees the names before it."
    ((_ arguments () body ...)
     (let ((left arguments))
       (unless (null? left)
         (error "Too many optional arguments" left))
       (let () body ...)))
    ((_ arguments ((name default) clause ...) body ...)
     (let-optionals* arguments ((name default #t) clause ...) body ...))
    ((_ arguments ((name default check) clause ...) body ...)
     (let-optionals* arguments ((name default check given?) clause ...) body ...))
    ((_ arguments ((name default check given?) clause ...) body ...)
     (let* ((left arguments)
            (given? (pair? left))
            (name (if given? (car left) default)))
       (when (and given? (not check))
         (error "Optional argument failed its check" 'name name))
       (let-optionals* (if given? (cdr left) '()) (clause ...) body ...)))
    ((_ arguments (rest) body ...)
     (let ((rest arguments)) body ...))))

(define-syntax let-optionals
  (lambda (form)
    "(let-optionals arguments ((name default) ...) body ...)
As let-optionals*, but no DEFAULT sees the names."
    (syntax-case form ()
      ((_ arguments ((name default . checks) ...) body ...)
       (with-syntax (((make ...) (generate-temporaries #'(name ...))))
         #'(let ((make (lambda () default)) ...)
             (let-optionals* arguments ((name (make) . checks) ...) body ...)))))))
