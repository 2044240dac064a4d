;;; Groups of tests, and the specifiers that say which to skip or expect to fail.

(define-module (srfi srfi-64 groups)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-64 runner)
  #:use-module (srfi srfi-64 simple)
  #:export (test-runner-factory test-runner-create test-begin test-end test-group
            test-group-with-cleanup test-with-runner test-apply test-skip test-expect-fail
            test-match-name test-match-nth test-match-any test-match-all
            source-properties-of start-result!))

(define test-runner-factory (make-parameter test-runner-simple))

(define (test-runner-create)
  "Return a new runner, made by the current factory."
  ((test-runner-factory)))

(define-syntax-rule (test-with-runner runner body ...)
  "Evaluate BODY with RUNNER as the current runner."
  (parameterize ((test-runner-current runner))
    body ...))

;; (source-properties-of form) is the list of the properties that say where FORM is.
(define-syntax source-properties-of
  (lambda (use)
    #((cacheable . #t))
    (syntax-case use ()
      ((_ form)
       (let* ((source (or (syntax-source #'form) '()))
              (file (assq-ref source 'filename))
              (line (assq-ref source 'line)))
         #`(list #,@(if file (list #`(cons 'source-file #,file)) '())
                 #,@(if line (list #`(cons 'source-line #,(+ line 1))) '())
                 (cons 'source-form 'form)))))))

;;; Specifiers

(define (specifier->predicate specifier)
  (cond ((procedure? specifier) specifier)
        ((string? specifier) (test-match-name specifier))
        ((exact-integer? specifier) (test-match-nth 1 specifier))
        (else (error "not a valid test specifier" specifier))))

;; Predicates may count the tests that they see, so every one is asked.
(define (answers predicates runner)
  (map-in-order (lambda (matches?) (and (matches? runner) #t)) predicates))

(define (any-match? predicates runner)
  (and (memq #t (answers predicates runner)) #t))

(define (test-match-name name)
  "Return a specifier for the tests called NAME."
  (lambda (runner) (equal? name (test-runner-test-name runner))))

(define* (test-match-nth n #:optional (count 1))
  "Return a specifier for the Nth test from now, and COUNT tests in all."
  (let ((seen 0))
    (lambda (runner)
      (set! seen (+ seen 1))
      (<= n seen (+ n count -1)))))

(define (test-match-any . specifiers)
  "Return a specifier for the tests that any of SPECIFIERS matches."
  (let ((predicates (map specifier->predicate specifiers)))
    (lambda (runner) (any-match? predicates runner))))

(define (test-match-all . specifiers)
  "Return a specifier for the tests that all of SPECIFIERS match."
  (let ((predicates (map specifier->predicate specifiers)))
    (lambda (runner) (not (memq #f (answers predicates runner))))))

(define (test-skip . specifiers)
  "Skip the tests that SPECIFIERS match, until this group ends."
  (let ((runner (test-runner-get)))
    (set-runner-skips! runner (cons (apply test-match-all specifiers)
                                    (runner-skips runner)))))

(define (test-expect-fail . specifiers)
  "Expect the tests that SPECIFIERS match to fail, until this group ends."
  (let ((runner (test-runner-get)))
    (set-runner-failures! runner (cons (apply test-match-all specifiers)
                                       (runner-failures runner)))))

(define (start-result! runner properties)
  "Start a result that has PROPERTIES.  Return skip, xfail or #f, which is its
kind so far."
  (test-result-alist! runner properties)
  (let ((kind (cond ((or (memq #f (answers (runner-filters runner) runner))
                         (any-match? (runner-skips runner) runner))
                     'skip)
                    ((any-match? (runner-failures runner) runner) 'xfail)
                    (else #f))))
    (when kind
      (test-result-set! runner 'result-kind kind))
    kind))

(define (test-apply first . rest)
  "(test-apply [runner] specifier ... thunk)
Call THUNK, skipping the tests that none of the specifiers matches."
  (cond ((test-runner? first)
         (test-with-runner first (apply test-apply rest)))
        ((test-runner-current)
         => (lambda (runner)
              (let ((outer (runner-filters runner))
                    (backwards (reverse (cons first rest))))
                (dynamic-wind
                  (lambda ()
                    (unless (null? rest)
                      (set-runner-filters!
                       runner (cons (apply test-match-any (cdr backwards)) outer))))
                  (car backwards)
                  (lambda () (set-runner-filters! runner outer))))))
        (else
         (let ((runner (test-runner-create)))
           (apply test-apply runner first rest)
           ((test-runner-on-final runner) runner)))))

;;; Groups

(define-record-type <group>
  (make-group count start skips failures owns-runner?)
  group?
  (count group-count)
  (start group-start)
  (skips group-skips)
  (failures group-failures)
  (owns-runner? group-owns-runner?))

(define* (test-begin name #:optional count)
  "Open the group NAME, which should hold COUNT tests.  Make a runner if there
is none."
  (let* ((fresh? (not (test-runner-current)))
         (runner (or (test-runner-current) (test-runner-create))))
    (test-runner-current runner)
    ((test-runner-on-group-begin runner) runner name count)
    (set-runner-groups! runner (cons (make-group count (runner-total runner)
                                                 (runner-skips runner)
                                                 (runner-failures runner)
                                                 fresh?)
                                     (runner-groups runner)))
    (test-runner-group-stack! runner (cons name (test-runner-group-stack runner)))))

(define (report-mismatch runner callback-of actual declared)
  "Call one of RUNNER's callbacks if ACTUAL and DECLARED are both known, and differ."
  (when (and actual declared (not (equal? actual declared)))
    ((callback-of runner) runner actual declared)))

(define (leave-group! runner group)
  "Put RUNNER back as it was when GROUP, its innermost, began."
  (set-runner-skips! runner (group-skips group))
  (set-runner-failures! runner (group-failures group))
  (set-runner-groups! runner (delq group (runner-groups runner)))
  (test-runner-group-stack! runner (cdr (test-runner-group-stack runner))))

(define* (end-group source #:optional name)
  (define runner (test-runner-get))
  (define group
    (if (pair? (runner-groups runner))
        (car (runner-groups runner))
        (error "test-end not in a group")))
  (test-result-alist! runner source)
  (report-mismatch runner test-runner-on-bad-end-name name (car (test-runner-group-stack runner)))
  (report-mismatch runner test-runner-on-bad-count
                   (- (runner-total runner) (group-start group)) (group-count group))
  ((test-runner-on-group-end runner) runner)
  (leave-group! runner group)
  (when (null? (runner-groups runner))
    ((test-runner-on-final runner) runner))
  (when (group-owns-runner? group)
    (test-runner-current #f))
  runner)

(define-syntax test-end
  (lambda (form)
    "(test-end [name])
Close the innermost group, which must be called NAME."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ name ...) #`(end-group (source-properties-of #,form) name ...)))))

(define (call-in-group name thunk)
  (let ((runner (test-runner-current)))
    (unless (and runner (eq? (start-result! runner (acons 'test-name name '())) 'skip))
      (dynamic-wind (lambda () (test-begin name))
                    thunk
                    (lambda () (end-group '() name))))))

(define-syntax-rule (test-group name body ...)
  "Evaluate BODY in the group NAME, unless that is to be skipped."
  (call-in-group name (lambda () body ... *unspecified*)))

(define-syntax-rule (test-group-with-cleanup name body ... cleanup)
  "Like test-group, and evaluate CLEANUP however BODY ends."
  (test-group name
    (dynamic-wind (const #f)
                  (lambda () body ... *unspecified*)
                  (lambda () cleanup))))
