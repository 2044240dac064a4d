;;; Futures: computations that go on in threads until their values are wanted.

(define-module (ice-9 futures)
  #:use-module ((ice-9 internal workers) #:select (default-worker-count))
  #:use-module (ice-9 q)
  #:use-module (ice-9 threads)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (future make-future future? touch))

;; THREAD's result is a thunk that returns or raises as THUNK did.
(define-record-type <future>
  (new-future thunk thread begun?)
  future?
  (thunk future-thunk)
  (thread future-thread)
  (begun? begun? set-begun?!))

(set-record-type-printer! <future>
  (lambda (future port)
    (simple-format port "#<future ~a ~a ~s>"
                   (number->string (object-address future) 16)
                   (cond ((not (begun? future)) 'queued)
                         ((thread-exited? (future-thread future)) 'done)
                         (else 'started))
                   (future-thunk future))))

(define lock (make-mutex))
(define queued (make-q))
(define under-way 0)
(define most-under-way (default-worker-count))

(define-syntax-rule (exclusively body ...)
  (call-with-blocked-asyncs (lambda () (with-mutex lock body ...))))

(define (outcome-of thunk)
  (with-exception-handler
      (lambda (exception) (lambda () (raise-exception exception)))
    (lambda ()
      (call-with-values thunk (lambda results (lambda () (apply values results)))))
    #:unwind? #t))

(define (begin! future)
  (when (%start-thread! (future-thread future))
    (set-begun?! future #t)
    (set! under-way (+ under-way 1))))

(define (begin-queued!)
  (while (and (< under-way most-under-way) (not (q-empty? queued)))
    (begin! (deq! queued))))

(define (make-future thunk)
  "Return a future for a call of THUNK, with the fluids as they are now."
  (define (work)
    (let ((outcome (outcome-of thunk)))
      (exclusively
        (set! under-way (- under-way 1))
        (begin-queued!))
      outcome))
  (let ((future (new-future thunk (%make-thread work) #f)))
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
  (unless (begun? future)
    (exclusively (begin! future)))
  ((join-thread (future-thread future))))
