;;; The code that matches a value against a pattern tree.
;;;
;;; Throughout, BOUND lists the pattern variables in scope.  SUCCEED is called once,
;;; with those then in scope, for the code that follows a match.  FAIL is the code for
;;; a mismatch: always a call to a local thunk, which compiles to a jump.

(define-module (ice-9 match code)
  #:effects computes
  #:use-module (ice-9 match pattern)
  #:export (pattern-code temporary with-label))

(define (temporary)
  "Return a fresh identifier."
  (car (generate-temporaries '(t))))

(define (with-label code make-body)
  "Return the code that MAKE-BODY gives, when passed a short form that runs CODE."
  (let ((label (temporary)))
    #`(let ((#,label (lambda () #,code)))
        #,(make-body (list label)))))

;; A place is where a value is: an identifier, or a pair of the code that reads it
;; and a procedure from a new value's identifier to the code that stores it.
(define (place-code place)
  (if (identifier? place) place (car place)))

(define (with-value place make-body)
  (if (identifier? place)
      (make-body place)
      (let ((value (temporary)))
        #`(let ((#,value #,(car place))) #,(make-body value)))))

(define (car-place pair)
  (cons #`(car #,pair) (lambda (new) #`(set-car! #,pair #,new))))

(define (cdr-place pair)
  (cons #`(cdr #,pair) (lambda (new) #`(set-cdr! #,pair #,new))))

(define (literal-test literal code)
  (let ((datum (syntax->datum literal)))
    (cond ((null? datum) #`(null? #,code))
          ((or (symbol? datum) (boolean? datum) (char? datum) (keyword? datum))
           #`(eq? #,code '#,literal))
          ((number? datum) #`(eqv? #,code #,literal))
          (else #`(equal? #,code '#,literal)))))

(define (bind ids codes bound succeed fail)
  "Bind each of IDS to its code.  One that is bound already must be equal to it."
  (cond ((null? ids) (succeed bound))
        ((among? (car ids) bound)
         #`(if (equal? #,(car ids) #,(car codes))
               #,(bind (cdr ids) (cdr codes) bound succeed fail)
               #,fail))
        (else
         #`(let ((#,(car ids) #,(car codes)))
             #,(bind (cdr ids) (cdr codes) (cons (car ids) bound) succeed fail)))))

(define (each-code patterns place-at bound succeed fail)
  "Match PATTERNS in turn, each at the place that PLACE-AT gives for its index."
  (let loop ((patterns patterns) (index 0) (bound bound))
    (if (null? patterns)
        (succeed bound)
        (pattern-code (car patterns) (place-at index) bound
                      (lambda (bound) (loop (cdr patterns) (+ index 1) bound))
                      fail))))

(define (vector-code items value bound succeed fail)
  #`(if (and (vector? #,value) (eq? (vector-length #,value) #,(length items)))
        #,(each-code items
                     (lambda (index)
                       (cons #`(vector-ref #,value #,index)
                             (lambda (new) #`(vector-set! #,value #,index #,new))))
                     bound succeed fail)
        #,fail))

(define (record-code type fields value bound succeed fail)
  #`(if (and ((@@ (guile records) %record?) #,value #,type)
             ((@@ (guile records) %check-field-count) #,value #,(length fields)))
        #,(each-code fields
                     (lambda (index)
                       (cons #`((@@ (guile records) %record-ref) #,value #,type #,index 'match)
                             (lambda (new)
                               #`((@@ (guile records) %record-set!)
                                  #,value #,type #,index #,new 'match))))
                     bound succeed fail)
        #,fail))

(define (or-code pattern place bound succeed fail)
  (if (and-map (lambda (choice) (eq? (car choice) 'literal)) (cdr pattern))
      #`(if (or #,@(map (lambda (choice) (literal-test (cadr choice) (place-code place)))
                        (cdr pattern)))
            #,(succeed bound)
            #,fail)
      (let ((ids (filter (lambda (id) (not (among? id bound))) (pattern-variables pattern)))
            (matched (temporary)))
        #`(let ((#,matched (lambda #,ids #,(succeed (append ids bound)))))
            #,(let loop ((choices (cdr pattern)))
                (define (try fail)
                  (pattern-code (car choices) place bound (lambda (_) (cons matched ids)) fail))
                (if (null? (cdr choices))
                    (try fail)
                    (with-label (loop (cdr choices)) try)))))))

(define (list-pattern items)
  (if (null? items) '(literal ()) `(pair ,(car items) ,(list-pattern (cdr items)))))

(define (repeat-code least item after value bound succeed fail)
  (define (loop-code)
    (let ((ids (pattern-variables item)))
      (with-syntax (((id ...) ids)
                    ((seen ...) (generate-temporaries ids))
                    ((loop tail left) (generate-temporaries '(loop tail left))))
        #`(let loop ((tail #,value) (left (- (length #,value) #,(length after))) (seen '()) ...)
            (if (> left 0)
                #,(pattern-code item (car-place #'tail) '()
                                (lambda (_) #'(loop (cdr tail) (- left 1) (cons id seen) ...))
                                fail)
                #,(bind ids #'((reverse seen) ...) bound
                        (lambda (bound)
                          (pattern-code (list-pattern after) #'tail bound succeed fail))
                        fail))))))
  (let ((shortest (+ least (length after))))
    #`(if #,(if (zero? shortest)
                #`(list? #,value)
                #`(and (list? #,value) (>= (length #,value) #,shortest)))
          #,(if (and (null? after) (memq (car item) '(any variable)))
                (pattern-code item value bound succeed fail)
                (loop-code))
          #,fail)))

(define (search-code step target value bound succeed fail)
  "Search depth first for TARGET, through lists whose heads match STEP."
  (let ((ids (pattern-variables step)))
    (with-syntax (((id ...) ids)
                  ((path ...) (generate-temporaries ids))
                  ((search node give-up next children)
                   (generate-temporaries '(search node give-up next children))))
      (define (descend _)
        #'(let next ((children (cdr node)))
            (if (pair? children)
                (search (car children) (lambda () (next (cdr children))) (cons id path) ...)
                (give-up))))
      #`(let search ((node #,value) (give-up (lambda () #,fail)) (path '()) ...)
          #,(with-label (pattern-code `(pair ,step (any)) #'node '() descend #'(give-up))
              (lambda (deeper)
                (pattern-code target #'node bound
                              (lambda (bound) (bind ids #'((reverse path) ...) bound succeed deeper))
                              deeper)))))))

(define (setter-code id place)
  (if (and (not (identifier? place)) (cdr place))
      #`(lambda (new) #,((cdr place) #'new))
      (syntax-violation 'match "set! pattern outside a pair, vector or record" id)))

(define (pattern-code pattern place bound succeed fail)
  "Return the code that matches the value at PLACE against the tree PATTERN."
  (let ((parts (cdr pattern)))
    (define (test code)
      #`(if #,code #,(succeed bound) #,fail))
    (case (car pattern)
      ((any) (succeed bound))
      ((variable) (bind parts (list (place-code place)) bound succeed fail))
      ((getter) (bind parts (list #`(lambda () #,(place-code place))) bound succeed fail))
      ((setter) (bind parts (list (setter-code (car parts) place)) bound succeed fail))
      ((literal) (test (literal-test (car parts) (place-code place))))
      ((test) (test (list (car parts) (place-code place))))
      ((and) (each-code parts (lambda (_) place) bound succeed fail))
      ((or) (or-code pattern place bound succeed fail))
      ((not) (with-label (succeed bound)
               (lambda (differs) (pattern-code (car parts) place bound (lambda (_) fail) differs))))
      ((apply) (with-value (cons (list (car parts) (place-code place)) #f)
                 (lambda (value) (pattern-code (cadr parts) value bound succeed fail))))
      (else
       (with-value place
         (lambda (value)
           (case (car pattern)
             ((pair)
              #`(if (pair? #,value)
                    #,(each-code parts
                                 (lambda (index) (if (zero? index) (car-place value) (cdr-place value)))
                                 bound succeed fail)
                    #,fail))
             ((vector) (vector-code parts value bound succeed fail))
             ((record) (record-code (car parts) (cdr parts) value bound succeed fail))
             ((repeat) (repeat-code (car parts) (cadr parts) (cddr parts) value bound succeed fail))
             ((search) (search-code (car parts) (cadr parts) value bound succeed fail)))))))))
