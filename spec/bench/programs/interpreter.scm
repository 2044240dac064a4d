;;; An interpreter for a small Scheme.  Derived forms are rewritten to core ones, which then run in two ways: by
;;; walking the tree with association lists, and as closures made ahead of time with variables found by address.

(use-modules (ice-9 match) (srfi srfi-1) (srfi srfi-9))

;;; Rewriting

(define fresh-name
  (let ((counter 0))
    (lambda ()
      (set! counter (+ counter 1))
      (symbol-append 'temporary- (string->symbol (number->string counter))))))

(define (rewrite-body forms)
  (define (definition? form)
    (and (pair? form) (eq? (car form) 'define)))
  (define (binding form)
    (match form
      (('define (name . parameters) . body) `(,name (lambda ,parameters ,@body)))
      (('define name value) `(,name ,value))))
  (call-with-values (lambda () (span definition? forms))
    (lambda (definitions rest)
      (if (null? definitions)
          (rewrite `(begin ,@rest))
          (rewrite `(letrec ,(map binding definitions) ,@rest))))))

(define (rewrite form)
  (match form
    ((? symbol?) form)
    (('quote _) form)
    (('if test then) (rewrite `(if ,test ,then #f)))
    (('if . parts) `(if ,@(map rewrite parts)))
    (('set! name value) `(set! ,name ,(rewrite value)))
    (('lambda parameters . body) `(lambda ,parameters ,(rewrite-body body)))
    (('begin only) (rewrite only))
    (('begin first . rest) `(begin ,(rewrite first) ,(rewrite `(begin ,@rest))))
    (('let (? symbol? name) ((names inits) ...) . body)
     (rewrite `((letrec ((,name (lambda ,names ,@body))) ,name) ,@inits)))
    (('let ((names inits) ...) . body)
     (rewrite `((lambda ,names ,@body) ,@inits)))
    (('let* () . body) (rewrite-body body))
    (('let* (first . rest) . body)
     (rewrite `(let (,first) (let* ,rest ,@body))))
    (('letrec ((names inits) ...) . body)
     (rewrite `(let ,(map (lambda (name) (list name #f)) names)
                 ,@(map (lambda (name init) `(set! ,name ,init)) names inits)
                 ,@body)))
    (('and) ''#t)
    (('and only) (rewrite only))
    (('and first . rest) (rewrite `(if ,first (and ,@rest) #f)))
    (('or) ''#f)
    (('or first . rest)
     (let ((name (fresh-name)))
       (rewrite `(let ((,name ,first)) (if ,name ,name (or ,@rest))))))
    (('cond) ''#f)
    (('cond ('else . body)) (rewrite-body body))
    (('cond (test . body) . rest)
     (rewrite `(if ,test (begin ,@body) (cond ,@rest))))
    ((_ . _) (map rewrite form))
    (_ `(quote ,form))))

;;; Primitives

(define globals (make-hash-table))

(for-each (lambda (entry) (hashq-set! globals (car entry) (cdr entry)))
          `((+ . ,+) (- . ,-) (* . ,*) (= . ,=) (< . ,<) (> . ,>)
            (remainder . ,remainder) (not . ,not) (eq? . ,eq?)
            (cons . ,cons) (car . ,car) (cdr . ,cdr) (list . ,list)
            (null? . ,null?) (pair? . ,pair?)
            (length . ,length) (append . ,append)))

(define (global name)
  (or (hashq-ref globals name)
      (error "unbound variable:" name)))

;;; Walking the tree

(define-record-type <closure>
  (make-closure parameters body environment)
  closure?
  (parameters closure-parameters)
  (body closure-body)
  (environment closure-environment))

(define (extend environment names arguments)
  (cond ((symbol? names) (acons names arguments environment))
        ((and (null? names) (null? arguments)) environment)
        ((or (null? names) (null? arguments)) (error "wrong number of arguments"))
        (else (extend (acons (car names) (car arguments) environment)
                      (cdr names)
                      (cdr arguments)))))

(define (walk form environment)
  (if (symbol? form)
      (let ((binding (assq form environment)))
        (if binding (cdr binding) (global form)))
      (case (car form)
        ((quote) (cadr form))
        ((if)
         (if (walk (cadr form) environment)
             (walk (caddr form) environment)
             (walk (cadddr form) environment)))
        ((set!)
         (set-cdr! (assq (cadr form) environment) (walk (caddr form) environment)))
        ((lambda) (make-closure (cadr form) (caddr form) environment))
        ((begin)
         (walk (cadr form) environment)
         (walk (caddr form) environment))
        (else
         (invoke (walk (car form) environment)
                 (map (lambda (operand) (walk operand environment)) (cdr form)))))))

(define (invoke procedure arguments)
  (cond ((closure? procedure)
         (walk (closure-body procedure)
               (extend (closure-environment procedure) (closure-parameters procedure) arguments)))
        ((procedure? procedure) (apply procedure arguments))
        (else (error "not a procedure:" procedure))))

;;; Making closures.  A frame is a vector whose first slot is the frame around it.

(define (address name scopes found missing)
  (let loop ((scopes scopes) (depth 0))
    (cond ((null? scopes) (missing))
          ((list-index (lambda (other) (eq? other name)) (car scopes))
           => (lambda (index) (found depth (+ index 1))))
          (else (loop (cdr scopes) (+ depth 1))))))

(define (outer frame depth)
  (if (zero? depth) frame (outer (vector-ref frame 0) (- depth 1))))

(define (analyze-variable name scopes)
  (address name scopes
           (lambda (depth slot)
             (if (zero? depth)
                 (lambda (frame) (vector-ref frame slot))
                 (lambda (frame) (vector-ref (outer frame depth) slot))))
           (lambda ()
             (let ((value (global name)))
               (lambda (frame) value)))))

(define (analyze-lambda parameters body scopes)
  (let ((body (analyze body (cons (if (symbol? parameters) (list parameters) parameters) scopes))))
    (match parameters
      ((? symbol?) (lambda (frame) (lambda all (body (vector frame all)))))
      ((_) (lambda (frame) (lambda (a) (body (vector frame a)))))
      ((_ _) (lambda (frame) (lambda (a b) (body (vector frame a b)))))
      (_ (lambda (frame) (lambda all (body (list->vector (cons frame all)))))))))

(define (analyze-call operator operands)
  (match operands
    (() (lambda (frame) ((operator frame))))
    ((a) (lambda (frame) ((operator frame) (a frame))))
    ((a b) (lambda (frame) ((operator frame) (a frame) (b frame))))
    (_ (lambda (frame)
         (apply (operator frame) (map (lambda (operand) (operand frame)) operands))))))

(define (analyze form scopes)
  (define (part form) (analyze form scopes))
  (match form
    ((? symbol?) (analyze-variable form scopes))
    (('quote datum) (lambda (frame) datum))
    (('if (= part test) (= part then) (= part otherwise))
     (lambda (frame) (if (test frame) (then frame) (otherwise frame))))
    (('set! name (= part value))
     (address name scopes
              (lambda (depth slot)
                (lambda (frame) (vector-set! (outer frame depth) slot (value frame))))
              (lambda () (error "cannot assign" name))))
    (('lambda parameters body) (analyze-lambda parameters body scopes))
    (('begin (= part first) (= part second))
     (lambda (frame) (first frame) (second frame)))
    ((operator . operands) (analyze-call (part operator) (map part operands)))))

;;; What they run

(define library
  '((define (map f items)
      (if (null? items) '() (cons (f (car items)) (map f (cdr items)))))
    (define (fold f seed items)
      (if (null? items) seed (fold f (f (car items) seed) (cdr items))))
    (define (filter keep? items)
      (cond ((null? items) '())
            ((keep? (car items)) (cons (car items) (filter keep? (cdr items))))
            (else (filter keep? (cdr items)))))
    (define (range from to)
      (if (< from to) (cons from (range (+ from 1) to)) '()))))

(define samples
  '((let sieve ((numbers (range 2 200)) (sum 0))
      (if (null? numbers)
          sum
          (sieve (filter (lambda (n) (> (remainder n (car numbers)) 0)) (cdr numbers))
                 (+ sum (car numbers)))))
    (let ()
      (define (ackermann m n)
        (cond ((= m 0) (+ n 1))
              ((= n 0) (ackermann (- m 1) 1))
              (else (ackermann (- m 1) (ackermann m (- n 1))))))
      (ackermann 3 3))
    (let subsets ((items (range 0 9)) (finish length))
      (if (null? items)
          (finish (list '()))
          (subsets (cdr items)
                   (lambda (rest)
                     (finish (append rest (map (lambda (set) (cons (car items) set)) rest)))))))
    (let* ((balance 0)
           (deposit (lambda amounts (set! balance (fold + balance amounts)) balance)))
      (fold (lambda (n last) (and (or (> n 500) (deposit n 1 2)) balance)) 0 (range 0 600)))))

(define (run-samples)
  (let* ((program (rewrite-body `(,@library (list ,@samples))))
         (walked (walk program '())))
    (unless (equal? walked ((analyze program '()) #f))
      (error "the two evaluators disagree"))
    walked))

(do ((left (string->number (cadr (command-line))) (- left 1))
     (results '() (run-samples)))
    ((zero? left)
     (write results)
     (newline)))
