;;; Threads, and the forms that share work among them.

(define-module (ice-9 threads)
  #:use-module (ice-9 internal workers)
  #:export (call-with-new-thread yield begin-thread make-thread %thread-handler
            with-mutex monitor parallel letpar
            par-map par-for-each n-par-map n-par-for-each n-for-each-par-map))

(define* (call-with-new-thread thunk #:optional handler)
  "Return a new thread that calls THUNK.  If THUNK throws, the thread's result is that of
HANDLER, called as by catch; with no HANDLER the error is reported, and the result is #f."
  (%start-thread (if handler
                     (lambda () (catch #t thunk handler))
                     thunk)))

(define (yield)
  "Let the other threads that are ready run first."
  (%yield)
  #f)

(define (%thread-handler key . args)
  "Report the throw to KEY with ARGS that is ending a thread, and return #f."
  (let ((port (current-error-port)))
    (display "In thread:\n" port)
    (print-exception port #f key args)
    #f))

(define-syntax-rule (begin-thread expression more ...)
  "Return a new thread that evaluates the expressions."
  (call-with-new-thread (lambda () expression more ...)))

(define-syntax-rule (make-thread procedure argument ...)
  "Return a new thread that applies PROCEDURE to the ARGUMENTs."
  (call-with-new-thread (lambda () (procedure argument ...))))

(define (call-with-mutex mutex thunk)
  (dynamic-wind
    (lambda () (lock-mutex mutex))
    thunk
    (lambda () (unlock-mutex mutex))))

(define-syntax-rule (with-mutex mutex expression more ...)
  "Evaluate the expressions with MUTEX locked."
  (call-with-mutex mutex (lambda () expression more ...)))

;; From the symbol that marks a monitor form to its mutex.  Creating a handle is one step,
;; so two threads cannot each make a mutex.
(define monitors (make-hash-table))

(define (monitor-mutex key)
  (cdr (hashq-create-handle! monitors key (make-mutex))))

(define-syntax monitor
  (lambda (form)
    "Evaluate the expressions, letting only one thread at a time into this very form."
    (syntax-case form ()
      ((_ expression more ...)
       (with-syntax ((key (datum->syntax form (gensym "monitor"))))
         #'(with-mutex (monitor-mutex 'key) expression more ...))))))

(define (call-on-results receiver . thunks)
  (apply receiver (par-map (lambda (thunk) (thunk)) thunks)))

(define-syntax-rule (parallel expression ...)
  "Evaluate each EXPRESSION in a thread, and return all their values."
  (call-on-results values (lambda () expression) ...))

(define-syntax-rule (letpar ((name expression) ...) body more ...)
  "As let, but evaluate each EXPRESSION in a thread."
  (call-on-results (lambda (name ...) body more ...) (lambda () expression) ...))

(define (par-map procedure items . more)
  "As map, but several calls may be under way at once."
  (share-out "par-map" (default-worker-count) procedure (cons items more) #f))

(define (par-for-each procedure items . more)
  "As for-each, but several calls may be under way at once."
  (share-out "par-for-each" (default-worker-count) procedure (cons items more) noop))

(define (n-par-map n procedure items . more)
  "As map, but up to N calls are under way at once."
  (share-out "n-par-map" n procedure (cons items more) #f))

(define (n-par-for-each n procedure items . more)
  "As for-each, but up to N calls are under way at once."
  (share-out "n-par-for-each" n procedure (cons items more) noop))

(define (n-for-each-par-map n consumer procedure items . more)
  "As n-par-map, but give each result to CONSUMER, one at a time and in the order of ITEMS."
  (share-out "n-for-each-par-map" n procedure (cons items more) consumer))
