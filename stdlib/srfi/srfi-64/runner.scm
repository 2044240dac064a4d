;;; Test runners, and the result of the test that one is running.

(define-module (srfi srfi-64 runner)
  #:use-module (srfi srfi-9)
  #:export (test-runner-pass-count test-runner-pass-count! test-runner-fail-count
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
            test-result-clear test-result-kind test-passed? runner-skips set-runner-skips!
            runner-failures set-runner-failures! runner-filters set-runner-filters!
            runner-total set-runner-total! runner-groups set-runner-groups!))

(define-record-type <test-runner>
  (make-runner)
  test-runner?
  (pass-count test-runner-pass-count test-runner-pass-count!)
  (fail-count test-runner-fail-count test-runner-fail-count!)
  (xpass-count test-runner-xpass-count test-runner-xpass-count!)
  (xfail-count test-runner-xfail-count test-runner-xfail-count!)
  (skip-count test-runner-skip-count test-runner-skip-count!)
  (group-stack test-runner-group-stack test-runner-group-stack!)
  (aux-value test-runner-aux-value test-runner-aux-value!)
  (on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
  (on-test-end test-runner-on-test-end test-runner-on-test-end!)
  (on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
  (on-group-end test-runner-on-group-end test-runner-on-group-end!)
  (on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
  (on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
  (on-final test-runner-on-final test-runner-on-final!)
  (result test-result-alist test-result-alist!)
  ;; Predicates for the tests to skip, those expected to fail, and those that
  ;; test-apply lets run.
  (skips runner-skips set-runner-skips!)
  (failures runner-failures set-runner-failures!)
  (filters runner-filters set-runner-filters!)
  ;; How many tests have ended, and what to restore as each open group ends.
  (total runner-total set-runner-total!)
  (groups runner-groups set-runner-groups!))

(define (test-runner-reset runner)
  "Make RUNNER forget its counts, its groups and its specifiers."
  (for-each (lambda (set-field!) (set-field! runner 0))
            (list test-runner-pass-count! test-runner-fail-count!
                  test-runner-xpass-count! test-runner-xfail-count!
                  test-runner-skip-count! set-runner-total!))
  (for-each (lambda (set-field!) (set-field! runner '()))
            (list test-runner-group-stack! test-result-alist! set-runner-skips!
                  set-runner-failures! set-runner-filters! set-runner-groups!)))

(define (test-runner-null)
  "Return a runner that counts results and reports nothing."
  (let ((runner (make-runner)))
    (test-runner-reset runner)
    (test-runner-aux-value! runner #f)
    (for-each (lambda (set-hook!) (set-hook! runner (const #f)))
              (list test-runner-on-test-begin! test-runner-on-test-end!
                    test-runner-on-group-begin! test-runner-on-group-end!
                    test-runner-on-bad-count! test-runner-on-bad-end-name!
                    test-runner-on-final!))
    runner))

(define test-runner-current (make-parameter #f))

(define (test-runner-get)
  "Return the current runner, or raise an error if there is none."
  (or (test-runner-current)
      (error "test-runner not initialized - test-begin missing?")))

(define (test-runner-group-path runner)
  "Return the names of the open groups, outermost first."
  (reverse (test-runner-group-stack runner)))

(define (test-runner-test-name runner)
  "Return the name of the current test, or \"\"."
  (test-result-ref runner 'test-name ""))

(define* (test-result-ref runner property #:optional default)
  "Return the PROPERTY of the current test's result, or DEFAULT."
  (cond ((assq property (test-result-alist runner)) => cdr)
        (else default)))

(define (test-result-set! runner property value)
  "Set the PROPERTY of the current test's result to VALUE."
  (test-result-alist! runner (assq-set! (test-result-alist runner) property value)))

(define (test-result-remove runner property)
  "Remove PROPERTY from the current test's result."
  (test-result-alist! runner (assq-remove! (test-result-alist runner) property)))

(define (test-result-clear runner)
  "Remove every property of the current test's result."
  (test-result-alist! runner '()))

(define* (test-result-kind #:optional (runner (test-runner-get)))
  "Return pass, fail, xpass, xfail or skip for the latest test, or #f."
  (test-result-ref runner 'result-kind))

(define* (test-passed? #:optional (runner (test-runner-get)))
  "Return true if the latest test passed, expectedly or not."
  (memq (test-result-kind runner) '(pass xpass)))
