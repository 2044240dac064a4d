;;; How often each line and procedure runs.  Code has counters if it was
;;; compiled after a file that names this module was opened.

(define-module (system vm coverage)
  #:export (with-code-coverage coverage-data? coverage-data->lcov
            instrumented-source-files instrumented/executed-lines
            line-execution-counts procedure-execution-count))

(define-syntax-rule (primitive name argument ...)
  ((@@ (guile coverage) name) argument ...))

(primitive %start-counting)

(define with-code-coverage
  (case-lambda
    "Call THUNK, and return the coverage data of the call and then its values.
A VM before THUNK, as older programs pass, is ignored."
    ((thunk)
     (let ((data (primitive %begin-coverage)))
       (call-with-values thunk
         (lambda results
           (apply values (primitive %end-coverage data) results)))))
    ((vm thunk) (with-code-coverage thunk))))

(define (coverage-data? obj)
  "Return true if OBJ is coverage data."
  (primitive %coverage-data? obj))

(define (instrumented-source-files data)
  "Return the names of the files that had counters when DATA was gathered."
  (primitive %instrumented-source-files data))

(define (line-execution-counts data file)
  "Return a pair of each line of code in FILE, counting from 0, and how often it
ran; or #f if DATA does not cover FILE."
  (primitive %line-execution-counts data file))

(define (instrumented/executed-lines data file)
  "Return two values: how many lines of FILE are code, and how many of them ran."
  (let ((counts (map cdr (or (line-execution-counts data file) '()))))
    (values (length counts) (length (filter positive? counts)))))

(define (procedure-execution-count data proc)
  "Return how often the code of PROC was called, or #f if it has no counter."
  (primitive %procedure-execution-count data proc))

(define* (coverage-data->lcov data port #:key modules)
  "Write DATA to PORT as LCOV, for the files of MODULES or else for all."
  (display (primitive %coverage-data->lcov data modules) port))
