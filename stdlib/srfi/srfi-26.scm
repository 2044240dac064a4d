;;; SRFI 26: procedures with some arguments filled in.

(define-module (srfi srfi-26)
  #:effects computes
  #:export (cut cute))

(define (specialize items evaluate-once?)
  "Return the code of a procedure that makes the call ITEMS with its slots filled."
  (let loop ((items items) (parameters '()) (call '()) (bindings '()))
    (define (finish procedure)
      (if (null? bindings) procedure #`(let #,(reverse bindings) #,procedure)))
    (syntax-case items (<> <...>)
      (()
       (finish #`(lambda #,(reverse parameters) #,(reverse call))))
      ((<...>)
       (finish #`(lambda (#,@(reverse parameters) . others) (apply #,@(reverse call) others))))
      ((<...> . _)
       (syntax-violation 'cut "<...> must come last" items))
      ((<> . more)
       (let ((name (car (generate-temporaries '(slot)))))
         (loop #'more (cons name parameters) (cons name call) bindings)))
      ((item . more)
       (if evaluate-once?
           (let ((name (car (generate-temporaries '(item)))))
             (loop #'more parameters (cons name call) (cons (list name #'item) bindings)))
           (loop #'more parameters (cons #'item call) bindings))))))

(define-syntax cut
  (lambda (form)
    "(cut procedure argument ...)
Return a procedure that makes this call, with a parameter for each <> and the
remaining arguments for a final <...>."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ item items ...) (specialize #'(item items ...) #f)))))

(define-syntax cute
  (lambda (form)
    "Like cut, but evaluate what is not a slot once, when the procedure is made."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ item items ...) (specialize #'(item items ...) #t)))))
