;;; SRFI 42: eager comprehensions.

(define-module (srfi srfi-42)
  #:use-module (srfi srfi-42 generators)
  #:export (do-ec fold-ec fold3-ec list-ec append-ec string-ec string-append-ec vector-ec
            vector-of-length-ec sum-ec product-ec min-ec max-ec first-ec last-ec any?-ec every?-ec
            : :-dispatch-ref :-dispatch-set! make-initial-:-dispatch dispatch-union)
  #:re-export (:do :let :parallel :while :until :list :string :vector :integers :range
               :real-range :char-range :port :dispatched :generator-proc))

(define-syntax-rule (run-loop ((_ outer setup ...) bindings before (_ inner command ...) after (step ...))
                              body)
  (let outer
      setup ...
      (let loop bindings
        (when before
          (let inner
              command ...
              body
              (when after (loop step ...)))))))

(define-syntax do-ec
  (syntax-rules (nested if not and or begin)
    "Evaluate the last operand for each binding that the qualifiers before it make."
    ((_ body) (begin body *unspecified*))
    ((_ (nested qualifier ...) more ...) (do-ec qualifier ... more ...))
    ((_ (if test) more ...) (when test (do-ec more ...)))
    ((_ (not test) more ...) (do-ec (if (not test)) more ...))
    ((_ (and test ...) more ...) (do-ec (if (and test ...)) more ...))
    ((_ (or test ...) more ...) (do-ec (if (or test ...)) more ...))
    ((_ (begin command ...) more ...) (begin command ... (do-ec more ...)))
    ((_ (generator operand ...) more ...) (generator (run-loop (do-ec more ...)) operand ...))))

(define-syntax-rule (fold-ec seed qualifier ... item combine)
  "Call COMBINE on each ITEM and on the result so far, which starts as SEED."
  (let ((result seed))
    (do-ec qualifier ... (set! result (combine item result)))
    result))

(define-syntax-rule (fold3-ec default qualifier ... item start combine)
  "Like fold-ec, but the first result is (START item).  With no items, give DEFAULT."
  (let ((result #f) (started? #f))
    (do-ec qualifier ...
           (let ((value item))
             (set! result (if started? (combine value result) (start value)))
             (set! started? #t)))
    (if started? result default)))

(define-syntax-rule (list-ec operand ...)
  "Return a list of the values."
  (reverse (fold-ec '() operand ... cons)))

(define-syntax-rule (append-ec operand ...)
  "Join the values, which are lists."
  (apply append (list-ec operand ...)))

(define-syntax-rule (string-ec operand ...)
  "Return a string of the values, which are characters."
  (list->string (list-ec operand ...)))

(define-syntax-rule (string-append-ec operand ...)
  "Join the values, which are strings."
  (string-concatenate (list-ec operand ...)))

(define-syntax-rule (vector-ec operand ...)
  "Return a vector of the values."
  (list->vector (list-ec operand ...)))

(define-syntax-rule (vector-of-length-ec size operand ...)
  "Return a vector of the values, of which there must be SIZE."
  (let* ((expected size) (items (vector-ec operand ...)))
    (cond ((< expected (vector-length items)) (error "vector is too short for the comprehension"))
          ((> expected (vector-length items)) (error "vector is too long for the comprehension"))
          (else items))))

(define-syntax-rule (sum-ec operand ...)
  "Return the sum of the values."
  (fold-ec 0 operand ... +))

(define-syntax-rule (product-ec operand ...)
  "Return the product of the values."
  (fold-ec 1 operand ... *))

(define-syntax-rule (min-ec operand ...)
  "Return the least of the values."
  (fold3-ec (error "min-ec of no values") operand ... min min))

(define-syntax-rule (max-ec operand ...)
  "Return the greatest of the values."
  (fold3-ec (error "max-ec of no values") operand ... max max))

(define-syntax-rule (last-ec default qualifier ... item)
  "Return the last ITEM, or DEFAULT if there is none."
  (let ((result default))
    (do-ec qualifier ... (set! result item))
    result))

(define-syntax-rule (first-ec default qualifier ... item)
  "Return the first ITEM, generating no more, or DEFAULT if there is none."
  (let ((fallback default) (found (make-prompt-tag)))
    (call-with-prompt found
      (lambda ()
        (do-ec qualifier ... (abort-to-prompt found item))
        fallback)
      (lambda (_ result) result))))

(define-syntax-rule (any?-ec qualifier ... test)
  "Return #t if TEST is ever true."
  (first-ec #f qualifier ... (if test) #t))

(define-syntax-rule (every?-ec qualifier ... test)
  "Return #t if TEST is always true."
  (first-ec #t qualifier ... (not test) #f))

(define (make-initial-:-dispatch)
  "Return the dispatcher that : starts with."
  (lambda (arguments)
    (define (all? fit? most)
      (and (and-map fit? arguments) (or (not most) (<= (length arguments) most))))
    (define-syntax-rule (range generator)
      (apply (case-lambda ((stop) (:generator-proc (generator stop)))
                          ((start stop) (:generator-proc (generator start stop)))
                          ((start stop step) (:generator-proc (generator start stop step))))
             arguments))
    (cond ((null? arguments) 'SRFI42)
          ((all? list? #f) (:generator-proc (:list (apply append arguments))))
          ((all? string? #f) (:generator-proc (:string (string-concatenate arguments))))
          ((all? vector? #f) (:generator-proc (:list (apply append (map vector->list arguments)))))
          ((all? exact-integer? 3) (range :range))
          ((all? real? 3) (range :real-range))
          ((all? input-port? 1) (:generator-proc (:port (car arguments))))
          ((not (= (length arguments) 2)) #f)
          ((all? char? 2) (:generator-proc (:char-range (car arguments) (cadr arguments))))
          ((and (input-port? (car arguments)) (procedure? (cadr arguments)))
           (:generator-proc (:port (car arguments) (cadr arguments))))
          (else #f))))

(define (dispatch-union first second)
  "Return a dispatcher for the arguments that either FIRST or SECOND knows, but not both."
  (define (as-list description)
    (if (list? description) description (list description)))
  (lambda (arguments)
    (let ((a (first arguments)) (b (second arguments)))
      (cond ((not (and a b)) (or a b))
            ((null? arguments) (append (as-list a) (as-list b)))
            (else (error "dispatching conflict" arguments (first '()) (second '())))))))

(define dispatcher (make-initial-:-dispatch))

(define (:-dispatch-ref)
  "Return the dispatcher that : uses."
  dispatcher)

(define (:-dispatch-set! replacement)
  "Have : use the dispatcher REPLACEMENT."
  (unless (procedure? replacement)
    (error "not a procedure" replacement))
  (set! dispatcher replacement))

(define-syntax :
  (syntax-rules (index)
    "Generate from lists, strings, vectors, a range or a port, by the types of the arguments."
    ((_ receiver variable (index i) argument ...)
     (:dispatched receiver variable (index i) (:-dispatch-ref) argument ...))
    ((_ receiver variable argument ...)
     (:dispatched receiver variable (:-dispatch-ref) argument ...))))
