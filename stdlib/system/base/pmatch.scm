;;; A small matcher, whose patterns look like quasiquoted data.

(define-module (system base pmatch)
  #:use-module (ice-9 match)
  #:export (pmatch))

(define-syntax pmatch
  (lambda (form)
    "(pmatch value (pattern [(guard test ...)] body ...) ... [(else body ...)])
Run the first clause whose PATTERN fits VALUE.  In it ,name binds, _ fits anything, and
other data stand for themselves."
    #((cacheable . #t))
    (define (is? id name)
      (and (identifier? id) (eq? (syntax->datum id) name)))
    (define (translate pattern)
      (syntax-case pattern (unquote quote)
        ((unquote name) #'name)
        ((quote datum) pattern)
        ((first . others) #`(#,(translate #'first) . #,(translate #'others)))
        (other (if (is? #'other '_) #'_ #''other))))
    (define (translate-clause clause)
      (syntax-case clause (else)
        ((else body ...) #'(_ (let () body ...)))
        ((pattern (head test ...) body ...)
         (is? #'head 'guard)
         #`(#,(translate #'pattern) (=> next) (if (and test ...) (let () body ...) (next))))
        ((pattern body ...) #`(#,(translate #'pattern) (let () body ...)))))
    (syntax-case form ()
      ((_ value clause ...)
       #`(match value #,@(map translate-clause #'(clause ...)) (_ *unspecified*))))))
