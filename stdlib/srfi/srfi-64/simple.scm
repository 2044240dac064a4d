;;; The default runner, which prints failures and a summary, and keeps a log.

(define-module (srfi srfi-64 simple)
  #:use-module (guile internal masking)
  #:use-module (srfi srfi-64 runner)
  #:export (test-runner-simple test-log-to-file test-on-group-begin-simple
            test-on-group-end-simple test-on-test-end-simple test-on-bad-count-simple
            test-on-bad-end-name-simple test-on-final-simple))

;; #t for a log named after the outermost group, a file's name, a port, or #f.
(define test-log-to-file #t)

(define (log-port runner)
  (let ((port (test-runner-aux-value runner)))
    (and (output-port? port) port)))

(define (log-line runner template . arguments)
  (when (log-port runner)
    (call-with-masking-port (log-port runner)
                            (lambda (port) (apply simple-format port template arguments)))
    (newline (log-port runner))))

(define (announce runner template . arguments)
  (apply simple-format #t template arguments)
  (newline)
  (apply log-line runner template arguments))

(define (log-properties runner heading wanted?)
  (log-line runner heading)
  (for-each (lambda (property)
              (when (wanted? (car property))
                (log-line runner "  ~a: ~s" (car property) (cdr property))))
            (test-result-alist runner)))

(define (known-beforehand? property)
  (memq property '(test-name source-file source-line source-form)))

(define (source-prefix runner)
  (let ((line (test-result-ref runner 'source-line)))
    (if line
        (simple-format #f "~a:~a: " (test-result-ref runner 'source-file "") line)
        "")))

(define (start-log runner name)
  (simple-format #t "%%%% Starting test ~a" name)
  (cond ((output-port? test-log-to-file)
         (test-runner-aux-value! runner test-log-to-file))
        (test-log-to-file
         (let ((file (if (string? test-log-to-file)
                         test-log-to-file
                         (string-append name ".log"))))
           (test-runner-aux-value! runner (open-output-file file))
           (simple-format #t "  (Writing full log to ~s)" file))))
  (newline)
  (log-line runner "%%%% Starting test ~a" name))

(define (test-on-group-begin-simple runner name count)
  "Log the start of the group NAME.  The outermost group opens the log."
  (when (null? (test-runner-group-stack runner))
    (start-log runner name))
  (log-line runner "Group begin: ~a" name))

(define (test-on-group-end-simple runner)
  "Log the end of the innermost group."
  (log-line runner "Group end: ~a" (car (test-runner-group-stack runner))))

(define (test-on-test-end-simple runner)
  "Log the result of a test, and print it if it is unexpected."
  (let ((kind (test-result-kind runner))
        (name (test-result-ref runner 'test-name)))
    (when (memq kind '(fail xpass))
      (simple-format #t "~a~a~a\n" (source-prefix runner)
                     (string-upcase (symbol->string kind))
                     (if name (simple-format #f " ~a" name) "")))
    (log-properties runner "Test end:" (negate known-beforehand?))))

(define (test-on-bad-count-simple runner count expected)
  "Say that a group had COUNT tests rather than the EXPECTED number."
  (announce runner "*** Total number of tests was ~a but should be ~a. ***" count expected)
  (announce runner "*** Discrepancy indicates testsuite error or exceptions. ***"))

(define (test-on-bad-end-name-simple runner given expected)
  "Raise an error for a test-end that was GIVEN another name than EXPECTED."
  (error (simple-format #f "~atest-end ~a does not match test-begin ~a"
                        (source-prefix runner) given expected)))

(define (test-on-final-simple runner)
  "Print how many tests had each kind of result."
  (for-each (lambda (label count-of)
              (when (positive? (count-of runner))
                (announce runner "# of ~a~a" (string-pad-right label 21) (count-of runner))))
            '("expected passes" "expected failures" "unexpected successes"
              "unexpected failures" "skipped tests")
            (list test-runner-pass-count test-runner-xfail-count test-runner-xpass-count
                  test-runner-fail-count test-runner-skip-count))
  (and=> (log-port runner) force-output))

(define (test-runner-simple)
  "Return a runner that prints failures and a summary, and writes a log."
  (let ((runner (test-runner-null)))
    (test-runner-on-test-begin! runner
      (lambda (runner) (log-properties runner "Test begin:" known-beforehand?)))
    (test-runner-on-test-end! runner test-on-test-end-simple)
    (test-runner-on-group-begin! runner test-on-group-begin-simple)
    (test-runner-on-group-end! runner test-on-group-end-simple)
    (test-runner-on-bad-count! runner test-on-bad-count-simple)
    (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
    (test-runner-on-final! runner test-on-final-simple)
    runner))
