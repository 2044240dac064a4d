;;; limpet --test.  Each file runs in a child, which notes each result in a
;;; file as (KIND NAME DETAIL ...), so that a crash loses none.

(define-module (limpet testing command)
  #:use-module (ice-9 ftw)
  #:use-module (ice-9 match)
  #:use-module (limpet process)
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-64)
  #:export (run-test-files))

;;; Finding tests

(define (test-file-name? name)
  (or (any (lambda (ending) (string-suffix? ending name))
           '("-test.scm" "-tests.scm" "_test.scm" ".test.scm" ".test"))
      (and (string-prefix? "test-" name) (string-suffix? ".scm" name))))

(define (test-files-in folder)
  (append-map (lambda (name)
                (let ((path (in-vicinity folder name)))
                  (cond ((string-prefix? "." name) '())
                        ((eq? (stat:type (lstat path)) 'directory) (test-files-in path))
                        ((test-file-name? name) (list path))
                        (else '()))))
              (or (scandir folder (const #t) string<?)
                  (error "cannot read the folder" folder))))

;;; In the child

(define (error-text error)
  (string-trim-right
   (call-with-output-string
     (lambda (port) (print-exception port #f (car error) (cdr error))))))

(define (failure-details runner)
  (define (detail label property text)
    (and=> (assq property (test-result-alist runner))
           (lambda (entry) (string-append label (text (cdr entry))))))
  (filter identity
          (list (detail "test:     " 'source-form object->string)
                (detail "expected: " 'expected-value object->string)
                (detail "expected: " 'expected-error (const "an error"))
                (or (detail "raised:   " 'actual-error error-text)
                    (detail "actual:   " 'actual-value object->string)))))

(define (test-title runner file)
  (let ((names (append (test-runner-group-path runner)
                       (delete "" (list (test-runner-test-name runner))))))
    (format #f "~a:~a:~{ ~a~^ /~}"
            (test-result-ref runner 'source-file file)
            (test-result-ref runner 'source-line 1)
            names)))

;; SRFI 64 takes an expression that raises to be #f, which a test may be expecting.
(define (strict-kind runner)
  (let ((kind (test-result-kind runner))
        (properties (test-result-alist runner)))
    (if (and (assq 'actual-error properties) (not (assq 'expected-error properties)))
        (case kind ((pass) 'fail) ((xpass) 'xfail) (else kind))
        kind)))

(define (noting-runner file port)
  (define (note . result)
    (write (map (lambda (part) (if (string? part) (mask-secrets part) part)) result) port)
    (newline port)
    (force-output port))
  (let ((runner (test-runner-null)))
    (test-runner-on-test-end! runner
      (lambda (runner)
        (let ((kind (strict-kind runner)))
          (apply note kind (test-title runner file)
                 (case kind
                   ((fail) (failure-details runner))
                   ((xpass) '("it passed, but was expected to fail"))
                   (else '()))))))
    (test-runner-on-bad-count! runner
                               (lambda (runner count expected)
                                 (note 'fail (test-title runner file)
                                       (format #f "the group had ~a tests rather than ~a" count expected))))
    (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
    runner))

(define (load-test-file file notes)
  (let ((port (open-file notes "a")))
    (test-runner-factory (lambda () (noting-runner file port)))
    (test-runner-current (test-runner-create))
    (set-program-arguments (list file))
    (primitive-load file)))

;;; In the parent

(define (failure? result)
  (memq (car result) '(fail xpass)))

(define (read-results port)
  (unfold eof-object? identity (lambda (_) (read port)) (read port)))

(define (file-results file)
  "Run FILE, and return its results and the lines that it printed."
  (let* ((chosen (or (getenv "TMPDIR") ""))
         (port (mkstemp (in-vicinity (if (string-null? chosen) "/tmp" chosen) "limpet-test-XXXXXX")))
         (notes (port-filename port))
         (outcome (dynamic-wind
                    (const #f)
                    (lambda ()
                      (run/result (begin (load-test-file file notes)) (< /dev/null) (= 2 1)))
                    (lambda () (delete-file notes))))
         (results (call-with-port port read-results))
         (output (string-trim-right (result-stdout outcome) #\newline))
         (code (result-code outcome)))
    (values (cond ((positive? code)
                   (append results `((fail ,(format #f "~a: ended with code ~a" file code)))))
                  ((null? results) `((skip ,(format #f "~a: it reported no tests" file))))
                  (else results))
            (if (string-null? output) '() (list output)))))

(define (print-lines prefix texts)
  (for-each (lambda (line) (format #t "~a~a~%" prefix line))
            (append-map (lambda (text) (string-split text #\newline)) texts)))

(define (print-plain file results output)
  (for-each (match-lambda
              ((_ title . details)
               (format #t "FAIL ~a~%" title)
               (print-lines "  " details)))
            (filter failure? results))
  (if (any failure? results)
      (print-lines "  | " output)
      (format #t "ok   ~a: ~a~%" file (summary results))))

(define (tap-description title)
  (string-concatenate
   (map (match-lambda (#\# "\\#") (#\\ "\\\\") (#\newline " ") (char (string char)))
        (string->list title))))

(define (print-tap earlier results output)
  (for-each (lambda (result number)
              (match result
                ((kind title . details)
                 (format #t "~a ~a - ~a~a~%"
                         (if (memq kind '(pass skip)) "ok" "not ok")
                         number (tap-description title)
                         (case kind ((skip) " # SKIP") ((xfail) " # TODO") (else "")))
                 (print-lines "# " details))))
            results (iota (length results) (+ earlier 1)))
  (when (any failure? results)
    (print-lines "# | " output)))

(define (summary results)
  (define (total . kinds)
    (count (lambda (result) (memq (car result) kinds)) results))
  (format #f "~a passed~@[, ~a failed~]~@[, ~a failed as expected~]~@[, ~a skipped~]"
          (total 'pass)
          (find positive? (list (total 'fail 'xpass)))
          (find positive? (list (total 'xfail)))
          (find positive? (list (total 'skip)))))

(define (run-files files tap?)
  (let loop ((files files) (all '()))
    (match files
      (()
       (if tap?
           (format #t "1..~a~%" (length all))
           (format #t "~a~%" (summary all)))
       (if (any failure? all) 1 0))
      ((file . others)
       (call-with-values (lambda () (file-results file))
         (lambda (results output)
           (if tap?
               (print-tap (length all) results output)
               (print-plain file results output))
           (loop others (append results all))))))))

(define (run-test-files paths tap?)
  "Run the files among PATHS and the test files in its folders, and print the
results, as TAP if TAP? is true.  Return the exit status."
  (define (complain message path)
    (format (current-error-port) "limpet: ~a ~a~%" message path)
    1)
  (cond ((find (negate file-exists?) paths)
         => (lambda (path) (complain "there is no file or folder" path)))
        (else
         (match (append-map (lambda (path)
                              (if (file-is-directory? path) (test-files-in path) (list path)))
                            paths)
           (() (complain "there are no test files in" (string-join paths)))
           (files (run-files files tap?))))))
