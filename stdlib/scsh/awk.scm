;;; The awk loop.

(define-module (scsh awk)
  #:use-module (scsh regexps)
  #:use-module (scsh sre template)
  #:export (awk))

(define (range-step kind inside? start? stop?)
  "Return whether a range clause of KIND runs for this record, and whether the
next record is inside the range.  The record that ends a range may start another."
  (let* ((began? (and (not inside?) (start?)))
         (open? (or inside? began?))
         (ended? (and open? (stop?)))
         (still? (if ended? (and inside? (start?)) open?)))
    (values (case kind
              ((range) (and inside? (not ended?)))
              ((:range) still?)
              ((range:) inside?)
              ((:range:) open?))
            still?)))

(define (named? form . names)
  (and (identifier? form) (memq (syntax->datum form) names) #t))

(define (headed? clause . names)
  (syntax-case clause ()
    ((head . _) (apply named? #'head names))
    (_ #f)))

(define (range-clause? clause)
  (headed? clause 'range ':range 'range: ':range:))

(define (sre-test? test variables)
  "Whether TEST is an SRE.  A variable is not, whatever its name, and nor is a
form such as (= n 3) that makes sense only as an expression."
  (and (sre-form? (syntax->datum test))
       (cond ((identifier? test)
              (and (free-identifier=? test (datum->syntax #'awk (syntax->datum test)))
                   (not (or-map (lambda (variable) (bound-identifier=? variable test))
                                variables))))
             ((headed? test '= '>= 'or '+ '- '* '/)
              (not (sre-fault test)))
             (else #t))))

(define (expand-awk form reader record fields counter states inits clauses)
  (define (test-code test search)
    (syntax-case test ()
      ((head expression) (named? #'head 'when) #'expression)
      (n (integer? (syntax->datum #'n)) #`(= #,counter n))
      (sre (sre-test? #'sre (cons* record counter (append fields states)))
           #`(#,search (rx sre) #,record))
      (expression #'expression)))

  ;; If HIT is true, ACTION gives the states their next values.  Then comes REST.
  (define (step action rest)
    (cond ((null? states)
           #`(begin (when hit #,action) #,rest))
          ((null? (cdr states))
           #`(let ((#,(car states) (if hit #,action #,(car states)))) #,rest))
          (else
           #`(call-with-values (lambda () (if hit #,action (values #,@states)))
               (lambda #,states #,rest)))))

  (define (guarded test action rest)
    #`(let* ((hit #,test) (idle? (and idle? (not hit))))
        #,(step action rest)))

  ;; Each range clause takes the next of RANGES for its state.
  (define (clauses-code clauses ranges last)
    (define (rest ranges) (clauses-code (cdr clauses) ranges last))
    (if (null? clauses)
        last
        (syntax-case (car clauses) ()
          ((head . _) (named? #'head 'after) (rest ranges))
          ((head body ...) (named? #'head 'else)
           #`(let ((hit idle?) (idle? #t))
               #,(step #'(let () body ...) (rest ranges))))
          ((kind start stop body ...) (range-clause? (car clauses))
           #`(call-with-values
                 (lambda ()
                   (range-step 'kind #,(car ranges)
                               (lambda () #,(test-code #'start #'regexp-search?))
                               (lambda () #,(test-code #'stop #'regexp-search?))))
               (lambda (runs? #,(car ranges))
                 #,(guarded #'runs? #'(let () body ...) (rest (cdr ranges))))))
          ((test arrow receiver) (named? #'arrow '=>)
           (guarded (test-code #'test #'regexp-search) #'(receiver hit) (rest ranges)))
          ((test arrow variables body ...) (named? #'arrow '==>)
           (guarded (test-code #'test #'regexp-search)
                    #'(let-match hit variables body ...)
                    (rest ranges)))
          ((test first body ...)
           (guarded (test-code #'test #'regexp-search?)
                    #'(let () first body ...)
                    (rest ranges)))
          (_ (syntax-violation 'awk "a clause needs a test and a body"
                               form (car clauses))))))

  (define result
    (syntax-case (filter (lambda (clause) (headed? clause 'after)) clauses) ()
      (() (if (null? states) #'(if #f #f) #`(values #,@states)))
      (((_ body ...)) #'(let () body ...))
      (_ (syntax-violation 'awk "more than one after clause" form))))

  (let ((ranges (generate-temporaries (filter range-clause? clauses))))
    #`(let ((next-record (lambda () #,reader)))
        (let loop ((#,counter 0)
                   #,@(map (lambda (range) #`(#,range #f)) ranges)
                   #,@(map list states inits))
          (call-with-values (lambda () (next-record))
            (lambda (#,record #,@fields)
              (if (eof-object? #,record)
                  #,result
                  (let ((#,counter (+ #,counter 1)) (idle? #t))
                    #,(clauses-code clauses ranges
                                    #`(loop #,counter #,@ranges #,@states))))))))))

(define-syntax awk
  (lambda (form)
    "(awk next-record (record field ...) [counter] ((state init) ...) clause ...)
evaluates NEXT-RECORD until it gives the end of a file, and runs on each record
every clause whose test holds.  A clause returns the next values of the states."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ reader (record field ...) counter ((state init) ...) clause ...)
       (identifier? #'counter)
       (expand-awk form #'reader #'record #'(field ...) #'counter
                   #'(state ...) #'(init ...) #'(clause ...)))
      ((_ reader (record field ...) ((state init) ...) clause ...)
       #'(awk reader (record field ...) counter ((state init) ...) clause ...)))))
