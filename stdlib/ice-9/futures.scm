;;; Futures: computations that go on in threads until their values are wanted.

(define-module (ice-9 futures)
  #:use-module ((ice-9 internal workers) #:select (default-worker-count))
  #:use-module (ice-9 q)
  #:use-module (ice-9 threads)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (future make-future future? touch))

;; THREAD is #f until the future is begun.  Its result is a thunk that returns or raises as THUNK did.
(define-record-type <future>
  (new-future thunk fluids thread)
  future?
  (thunk future-thunk)
  (fluids future-fluids)
  (thread future-thread set-future-thread!))

(set-record-type-printer! <future>
  (lambda (future port)
    (let ((thread (future-thread future)))
      (simple-format port "#<future ~a ~a ~s>"
                     (number->string (object-address future) 16)
                     (cond ((not thread) 'queued) ((thread-exited? thread) 'done) (else 'started))
                     (future-thunk future)))))

(define lock (make-mutex))
(define queued (make-q))
(define under-way 0)
(define most-under-way (default-worker-count))

(define-syntax-rule (exclusively body ...)
  (call-with-blocked-asyncs (lambda () (with-mutex lock body ...))))

(define (outcome-of future)
  (with-exception-handler
      (lambda (exception) (lambda () (raise-exception exception)))
    (lambda ()
      (call-with-values (lambda () (with-dynamic-state (future-fluids future) (future-thunk future)))
        (lambda results (lambda () (apply values results)))))
    #:unwind? #t))

(define (begin! future)
  (define (work)
    (let ((outcome (outcome-of future)))
      (exclusively
       (set! under-way (- under-way 1))
       (begin-queued!))
      outcome))
  (unless (future-thread future)
    (set-future-thread! future (call-with-new-thread work))
    (set! under-way (+ under-way 1))))

(define (begin-queued!)
  (while (and (< under-way most-under-way) (not (q-empty? queued)))
    (begin! (deq! queued))))

(define (make-future thunk)
  "Return a future for a call of THUNK, with the fluids as they are now."
  (let ((future (new-future thunk (current-dynamic-state) #f)))
    (exclusively
     (enq! queued future)
     (begin-queued!))
    future))

(define-syntax-rule (future expression)
  "Return a future for the value of EXPRESSION."
  (make-future (lambda () expression)))

(define (touch future)
  "Wait for FUTURE and return its values, or raise its exception."
  ;; It jumps the queue, since the futures under way may all be waiting for it.
  (unless (future-thread future)
    (exclusively (begin! future)))
  ((join-thread (future-thread future))))
