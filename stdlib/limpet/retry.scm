;;; Trying again.

(define-module (limpet retry)
  #:use-module (guile internal arguments)
  #:use-module (guile internal escapes)
  #:export (retry))

(define* (retry thunk #:key (attempts 3) (delay 1) (backoff 2) (max-delay 60)
                jitter? (when (const #t)) (on-retry (const #t)))
  "Call THUNK until it returns without raising, and give its values.  The exception
of the last of ATTEMPTS is not caught.  Between two attempts, wait for DELAY
seconds, times BACKOFF each time, up to MAX-DELAY; with JITTER?, for a random half
to all of that.  WHEN is a test of which exceptions to retry.  ON-RETRY gets each
of those, and the attempt's number."
  (define (retryable? exception)
    (and (not (eq? (exception-kind exception) 'quit)) (when exception)))
  (define (jittered seconds)
    (if jitter? (* seconds (+ 0.5 (random 0.5 (random-state-from-platform)))) seconds))
  (unless (procedure? thunk)
    (wrong-type-argument "retry" 1 thunk "thunk"))
  (for-each (lambda (name value least)
              (unless (and (real? value) (>= value least))
                (scm-error 'out-of-range "retry" "~S must be a number, at least ~A: ~S"
                           (list name least value) (list value))))
            '(#:attempts #:delay #:backoff #:max-delay)
            (list attempts delay backoff max-delay)
            '(1 0 1 0))
  (call/ec
   (lambda (return)
     (let loop ((attempt 1) (pause (min delay max-delay)))
       (let ((failure
              (call/ec
               (lambda (fail)
                 (with-exception-handler
                     (lambda (exception)
                       (if (and (< attempt attempts) (retryable? exception))
                           (fail exception)
                           (raise-exception exception #:continuable? #t)))
                   (lambda () (call-with-values thunk return)))))))
         (on-retry failure attempt)
         (%retry (jittered pause))
         (loop (+ attempt 1) (min (* pause backoff) max-delay)))))))
