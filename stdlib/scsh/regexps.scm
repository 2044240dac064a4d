;;; SRE, scsh's notation for regexps, and its forms for using matches.  The
;;; matches are Guile's, and so are the procedures that both have.

(define-module (scsh regexps)
  #:use-module (ice-9 regex)
  #:use-module (ice-9 internal match-fold)
  #:use-module (scsh sre template)
  #:re-export (regexp? make-regexp regexp-exec string-match regexp-quote
               regexp-match? match:start match:end match:substring
               regexp-substitute regexp-substitute/global)
  #:export (rx let-match if-match match-cond
            regexp-fold regexp-fold-right regexp-for-each))

(define-syntax rx
  (lambda (form)
    "(rx sre ...) is the regexp that matches the SREs one after another."
    #((cacheable . #t))
    (syntax-case form ()
      ((keyword sre ...)
       (let ((fault (sre-fault #'(: sre ...))))
         (when fault
           (syntax-violation 'rx fault form))
         (call-with-values (lambda () (sre->template #'(: sre ...)))
           (lambda (template expressions)
             #`(fill-template '#,(datum->syntax #'keyword template)
                              (vector #,@expressions)))))))))

(define-syntax let-match
  (lambda (form)
    "(let-match match (variable ...) body ...) binds the variables to the text of
the match and of its submatches, in order.  #f skips one."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ match (variable ...) body ...)
       #`(let* ((m match))
           (let #,(let bind ((variables #'(variable ...)) (n 0))
                    (cond ((null? variables) '())
                          ((syntax->datum (car variables))
                           (cons #`(#,(car variables) (match:substring m #,n))
                                 (bind (cdr variables) (+ n 1))))
                          (else (bind (cdr variables) (+ n 1)))))
             body ...))))))

(define-syntax-rule (if-match match variables consequent alternative)
  "Like let-match with the body CONSEQUENT, but evaluate ALTERNATIVE if MATCH is #f."
  (let ((m match))
    (if m (let-match m variables consequent) alternative)))

(define-syntax match-cond
  (lambda (form)
    "Like cond.  A clause is (match (variable ...) body ...), as in if-match;
(test . cond-clause); or (else body ...)."
    #((cacheable . #t))
    (syntax-case form (else)
      ((_) #'(if #f #f))
      ((_ (else body ...) . _) #'(let () body ...))
      ((_ (head . clause) more ...)
       (eq? (syntax->datum #'head) 'test)
       #'(cond clause (else (match-cond more ...))))
      ((_ (match variables body ...) more ...)
       #'(if-match match variables (let () body ...) (match-cond more ...))))))

(define (keep-state index state) state)

(define* (regexp-fold regexp kons knil s #:optional (finish keep-state) (start 0))
  "Fold (KONS i match state) over the matches of REGEXP in S, where I is the start
of the text before the match.  Return (FINISH i state), where I is the start of
the text after the last."
  (let ((last (fold-matches-from start (->regexp regexp) s (cons start knil)
                                 (lambda (m last)
                                   (cons (match:end m) (kons (car last) m (cdr last))))
                                 0)))
    (finish (car last) (cdr last))))

(define* (regexp-fold-right regexp kons knil s #:optional (finish keep-state) (start 0))
  "Fold (KONS match j state) over the matches of REGEXP in S from the right, where
J is the end of the text after the match.  Return (FINISH j state), where J is the
end of the text before the first."
  (let loop ((matches (fold-matches-from start (->regexp regexp) s '() cons 0))
             (end (string-length s))
             (state knil))
    (if (null? matches)
        (finish end state)
        (loop (cdr matches) (match:start (car matches)) (kons (car matches) end state)))))

(define* (regexp-for-each regexp proc s #:optional (start 0))
  "Call PROC on each match of REGEXP in S."
  (fold-matches-from start (->regexp regexp) s *unspecified*
                     (lambda (m nothing) (proc m) nothing)
                     0))
