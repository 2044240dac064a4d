;;; Trying again.

(define-module (limpet retry)
  #:use-module (guile internal arguments)
  #:use-module (guile internal escapes)
  #:export (retry))

(define* (keep-trying thunk #:key (tries 3) (attempts tries) (delay 1) (backoff 2) (max-delay 60)
                      jitter? (when (const #t)) (on-retry (const #t)))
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

(define (retry first . rest)
  "(retry [attempts] thunk option ...) calls THUNK until it returns, and gives its
values.  The exception of the last of #:attempts (3) is not caught.  Between two
attempts it waits for #:delay (1) seconds, times #:backoff (2) each time, up to
#:max-delay (60); with #:jitter?, for a random half to all of that.  #:when is a
test of which exceptions to retry.  #:on-retry gets each, and the attempt's number."
  (if (and (number? first) (pair? rest))
      (apply keep-trying (car rest) #:attempts first (cdr rest))
      (apply keep-trying first rest)))
