;;; The `while' loop.

(define-module (guile while)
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

(define (mentions-exit? datum)
  (cond ((pair? datum)
         (or (mentions-exit? (car datum)) (mentions-exit? (cdr datum))))
        ((vector? datum) (mentions-exit? (vector->list datum)))
        (else (memq datum '(break continue)))))

(define-syntax while
  (lambda (form)
    "(while TEST BODY ...) evaluates BODY for as long as TEST is true, then returns
#f.  Inside, (continue) starts the next round, and (break VALUE ...) ends the
loop with the VALUEs, or with #t if there are none."
    (syntax-case form ()
      ((keyword test body ...)
       (with-syntax ((loop #'(let next () (if test (begin body ... (next)) #f)))
                     (break (datum->syntax #'keyword 'break))
                     (continue (datum->syntax #'keyword 'continue)))
         (if (mentions-exit? (syntax->datum form))
             #'(run-loop (lambda (break continue) loop))
             #'loop))))))
