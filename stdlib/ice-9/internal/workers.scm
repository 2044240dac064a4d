;;; Sharing the calls of a map among threads.

(define-module (ice-9 internal workers)
  #:use-module (guile internal arguments)
  #:use-module (ice-9 atomic)
  #:use-module ((ice-9 threads)
                #:select (call-with-new-thread join-thread cancel-thread current-processor-count))
  #:export (share-out default-worker-count))

(define (default-worker-count)
  "Return how many calls par-map has under way.  Threads gain only by waiting together, so it is
more than most machines have processors."
  (max 16 (current-processor-count)))

(define (take-number! box)
  (let ((n (atomic-box-ref box)))
    (if (eq? n (atomic-box-compare-and-swap! box n (+ n 1)))
        n
        (take-number! box))))

(define unfinished (list 'unfinished))

(define (make-deliverer results consumer)
  "Return a thunk that gives CONSUMER the RESULTS that are next in order, unless another thread
is doing so."
  (define next 0)
  (define busy (make-atomic-box #f))
  (define (ready?)
    (and (< next (vector-length results))
         (not (eq? (vector-ref results next) unfinished))))
  (lambda ()
    (while (and (ready?) (not (atomic-box-swap! busy #t)))
      (when (ready?)
        (consumer (vector-ref results next))
        (vector-set! results next #f)
        (set! next (+ next 1)))
      (atomic-box-set! busy #f))))

(define (run-workers count work)
  "Call WORK in COUNT threads, and wait for them.  They are cancelled if the wait is left."
  (define workers '())
  (define (hire!) (set! workers (cons (call-with-new-thread work) workers)))
  (dynamic-wind
    noop
    (lambda ()
      (for-each (lambda (_) (call-with-blocked-asyncs hire!)) (iota count))
      (for-each join-thread workers))
    (lambda ()
      (for-each cancel-thread workers)
      (for-each join-thread workers))))

(define (share-out who n procedure lists consumer)
  "Apply PROCEDURE to the elements of LISTS in at most N threads.  Give each result to CONSUMER,
in order, or return a list of them if it is #f.  Once a call raises an exception no more are
begun, and it is raised again here when those under way have ended."
  (unless (and (exact-integer? n) (positive? n))
    (wrong-type-argument who 1 n))
  (let* ((calls (list->vector (apply map list lists)))
         (size (vector-length calls))
         (results (make-vector size unfinished))
         (deliver (if consumer (make-deliverer results consumer) noop))
         (counter (make-atomic-box 0))
         (failure (make-atomic-box #f)))
    (define (work)
      (let ((i (take-number! counter)))
        (when (and (< i size) (not (atomic-box-ref failure)))
          (vector-set! results i (call-with-values (lambda () (apply procedure (vector-ref calls i)))
                                   (case-lambda (() *unspecified*) ((value . _) value))))
          (deliver)
          (work))))
    (define (note-failure exception)
      (atomic-box-compare-and-swap! failure #f (list exception)))
    (run-workers (min n size)
                 (lambda () (with-exception-handler note-failure work #:unwind? #t)))
    (cond ((atomic-box-ref failure) => (lambda (noted) (raise-exception (car noted))))
          ((not consumer) (vector->list results)))))
