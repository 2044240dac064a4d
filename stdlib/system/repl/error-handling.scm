;;; Going on after an error, as a server does.

(define-module (system repl error-handling)
  #:export (call-with-error-handling with-error-handling))

(define (report key . arguments)
  (print-exception (current-error-port) #f key arguments)
  (force-output (current-error-port)))

(define (report-with-calls . exception)
  (display "Backtrace:\n" (current-error-port))
  (display-backtrace (make-stack #t) (current-error-port))
  (apply report exception))

(define (ignore . _exception)
  *unspecified*)

(define* (call-with-error-handling thunk #:key (on-error 'debug) (post-error 'catch)
                                   (pass-keys '(quit)) (report-keys '(stack-overflow)))
  "Call THUNK, and handle each throw whose key is not among PASS-KEYS.  ON-ERROR acts
before unwinding: backtrace or debug, report, pass, or a procedure.  POST-ERROR acts after
it and gives the result: catch, report, or a procedure.  REPORT-KEYS are always reported."
  (let ((before (case on-error
                  ((backtrace debug) report-with-calls)
                  ((report) report)
                  ((pass) ignore)
                  (else on-error)))
        (after (case post-error
                 ((catch) ignore)
                 ((report) report)
                 (else post-error))))
    (unless (procedure? before) (error "Unknown on-error strategy" on-error))
    (unless (procedure? after) (error "Unknown post-error strategy" post-error))
    (catch #t
      thunk
      (lambda (key . arguments)
        (when (memq key pass-keys)
          (apply throw key arguments))
        (when (and (memq key report-keys) (not (eq? after report)))
          (apply report key arguments))
        (apply after key arguments))
      (lambda (key . arguments)
        (unless (memq key pass-keys)
          (apply before key arguments))))))

(define-syntax-rule (with-error-handling form)
  "Evaluate FORM, and if it throws, report that and go on."
  (call-with-error-handling (lambda () form)))
