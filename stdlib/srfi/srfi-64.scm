;;; SRFI 64: test suites.

(define-module (srfi srfi-64)
  #:use-module (srfi srfi-64 runner)
  #:use-module (srfi srfi-64 simple)
  #:use-module (srfi srfi-64 groups)
  #:export (test-assert test-eq test-eqv test-equal test-approximate test-error
            test-read-eval-string)
  #:re-export (test-runner-pass-count test-runner-pass-count! test-runner-fail-count
               test-runner-fail-count! test-runner-xpass-count test-runner-xpass-count!
               test-runner-xfail-count test-runner-xfail-count! test-runner-skip-count
               test-runner-skip-count! test-runner-group-stack test-runner-group-stack!
               test-runner-aux-value test-runner-aux-value! test-runner-on-test-begin
               test-runner-on-test-begin! test-runner-on-test-end test-runner-on-test-end!
               test-runner-on-group-begin test-runner-on-group-begin!
               test-runner-on-group-end test-runner-on-group-end! test-runner-on-bad-count
               test-runner-on-bad-count! test-runner-on-bad-end-name
               test-runner-on-bad-end-name! test-runner-on-final test-runner-on-final!
               test-runner? test-runner-null test-runner-reset test-runner-group-path
               test-runner-test-name test-runner-current test-runner-get test-result-alist
               test-result-alist! test-result-ref test-result-set! test-result-remove
               test-result-clear test-result-kind test-passed? test-runner-simple
               test-log-to-file test-on-group-begin-simple test-on-group-end-simple
               test-on-test-end-simple test-on-bad-count-simple
               test-on-bad-end-name-simple test-on-final-simple test-runner-factory
               test-runner-create test-begin test-end test-group test-group-with-cleanup
               test-with-runner test-apply test-skip test-expect-fail test-match-name
               test-match-nth test-match-any test-match-all))

(define (count-result! runner)
  (define (increment! get set) (set runner (+ (get runner) 1)))
  (increment! runner-total set-runner-total!)
  (case (test-result-kind runner)
    ((pass) (increment! test-runner-pass-count test-runner-pass-count!))
    ((fail) (increment! test-runner-fail-count test-runner-fail-count!))
    ((xpass) (increment! test-runner-xpass-count test-runner-xpass-count!))
    ((xfail) (increment! test-runner-xfail-count test-runner-xfail-count!))
    (else (increment! test-runner-skip-count test-runner-skip-count!))))

;; PASSES? takes the runner, and is not called if the test is skipped.
(define (run-test source name passes?)
  (let* ((runner (test-runner-get))
         (kind (start-result! runner (if name (acons 'test-name name source) source))))
    ((test-runner-on-test-begin runner) runner)
    (unless (eq? kind 'skip)
      (let ((passed? (passes? runner)))
        (test-result-set! runner 'result-kind
                          (if kind
                              (if passed? 'xpass 'xfail)
                              (if passed? 'pass 'fail)))))
    (count-result! runner)
    ((test-runner-on-test-end runner) runner)))

;; As in Guile, an expression that raises has the value #f.
(define (actual-value runner thunk)
  (let ((value (catch #t thunk
                 (lambda error
                   (test-result-set! runner 'actual-error error)
                   #f))))
    (test-result-set! runner 'actual-value value)
    value))

(define (assertion thunk)
  (lambda (runner) (actual-value runner thunk)))

(define (comparison same? expected thunk)
  (lambda (runner)
    (let ((value (expected)))
      (test-result-set! runner 'expected-value value)
      (same? value (actual-value runner thunk)))))

(define (approximation expected thunk tolerance)
  (comparison (lambda (wanted value)
                (and (number? value) (<= (magnitude (- value wanted)) (tolerance))))
              expected thunk))

;; As in Guile, any exception will do, whatever TYPE is.
(define (raising type thunk)
  (lambda (runner)
    (test-result-set! runner 'expected-error (type))
    (catch #t
      (lambda ()
        (call-with-values thunk
          (lambda* (#:optional value . others)
            (test-result-set! runner 'actual-value value)
            #f)))
      (lambda error
        (test-result-set! runner 'actual-error error)
        #t))))

;; The transformer of a test form whose OPERANDs may follow a name.  JUDGE is applied to a
;; thunk for each, and gives the procedure that run-test takes.
(define-syntax-rule (test-transformer documentation (operand ...) (judge argument ...))
  (lambda (form)
    documentation
    #((cacheable . #t))
    (syntax-case form ()
      ((_ name operand ...)
       #`(run-test (source-properties-of #,form) name
                   (judge argument ... (lambda () operand) ...)))
      ((_ operand ...)
       #`(run-test (source-properties-of #,form) #f
                   (judge argument ... (lambda () operand) ...))))))

(define-syntax test-assert
  (test-transformer "(test-assert [name] expression)
Test that EXPRESSION is true."
                    (expression) (assertion)))

(define-syntax test-eq
  (test-transformer "(test-eq [name] expected expression)
Test that EXPRESSION is eq? to EXPECTED."
                    (expected expression) (comparison eq?)))

(define-syntax test-eqv
  (test-transformer "(test-eqv [name] expected expression)
Test that EXPRESSION is eqv? to EXPECTED."
                    (expected expression) (comparison eqv?)))

(define-syntax test-equal
  (test-transformer "(test-equal [name] expected expression)
Test that EXPRESSION is equal? to EXPECTED."
                    (expected expression) (comparison equal?)))

(define-syntax test-approximate
  (test-transformer "(test-approximate [name] expected expression tolerance)
Test that EXPRESSION is within TOLERANCE of EXPECTED."
                    (expected expression tolerance) (approximation)))

(define-syntax test-error
  (lambda (form)
    "(test-error [[name] type] expression)
Test that EXPRESSION raises an exception."
    #((cacheable . #t))
    (define (test name type expression)
      #`(run-test (source-properties-of #,form) #,name
                  (raising (lambda () #,type) (lambda () #,expression))))
    (syntax-case form ()
      ((_ name type expression) (test #'name #'type #'expression))
      ((_ type expression) (test #f #'type #'expression))
      ((_ expression) (test #f #t #'expression)))))

(define (test-read-eval-string text)
  "Evaluate TEXT, which must hold one expression and nothing after it."
  (let* ((port (open-input-string text))
         (form (read port)))
    (if (eof-object? (read-char port))
        (primitive-eval form)
        (error "(not at eof)"))))
