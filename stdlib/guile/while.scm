;;; The `while' loop.

(define-module (guile while)
  #:effects computes
  #:use-module (guile internal escapes)
  #:export (while))

;; LOOP takes the procedures `break' and `continue'.  One escape serves for both,
;; so only a round that uses them pays for them.
(define (run-loop loop)
  (let again ()
    (let ((results
           (call/ec
            (lambda (leave)
              (loop (lambda results (leave (if (null? results) '(#t) results)))
                    (lambda () (leave 'continue)))))))
      (cond ((pair? results) (apply values results))
            (results (again))
            (else #f)))))

;; Whether FORM could call `break' or `continue'.  A macro might, unseen.
(define (may-exit? form)
  (syntax-case form ()
    ((head . tail) (or (may-exit? #'head) (may-exit? #'tail)))
    (#(item ...) (may-exit? #'(item ...)))
    (word
     (and (identifier? #'word)
          (or (memq (syntax->datum #'word) '(break continue))
              (eq? ((@@ (guile syntax) %syntax-local-binding) #'word #t)
                   'macro))))))

(define-syntax while
  (lambda (form)
    "(while TEST BODY ...) evaluates BODY for as long as TEST is true, then returns
#f.  Inside, (continue) starts the next round, and (break VALUE ...) ends the
loop with the VALUEs, or with #t if there are none."
    #((cacheable . #t))
    (syntax-case form ()
      ((keyword test body ...)
       (with-syntax ((loop #'(let next () (if test (begin body ... (next)) #f)))
                     (break (datum->syntax #'keyword 'break))
                     (continue (datum->syntax #'keyword 'continue)))
         (if (may-exit? #'(test body ...))
             #'(run-loop (lambda (break continue) loop))
             #'loop))))))
