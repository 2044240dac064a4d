;;; Limits on time and allocation.  They leave by a prompt, so no handler inside sees them.

(define-module (ice-9 sandbox limits)
  #:export (call-with-time-limit call-with-allocation-limit call-with-time-and-allocation-limits
            reserve-bytes))

(define (call-within limit thunk limit-reached)
  (call-with-prompt limit
    (lambda ()
      (dynamic-wind (lambda () (%start! limit)) thunk (lambda () (%stop! limit))))
    (lambda (rest-of-thunk) (limit-reached))))

(define (call-with-time-limit limit thunk limit-reached)
  "Call THUNK.  If it has not returned after LIMIT seconds, leave it and call LIMIT-REACHED."
  (call-within (%time-limit limit) thunk limit-reached))

(define allocation-limits (make-thread-local-fluid '()))

(define (call-with-allocation-limit limit thunk limit-reached)
  "Call THUNK.  If it allocates more than LIMIT bytes, leave it and call LIMIT-REACHED."
  (let ((limit (%allocation-limit limit)))
    (call-within limit
                 (lambda ()
                   (with-fluids ((allocation-limits (cons limit (fluid-ref allocation-limits))))
                     (thunk)))
                 limit-reached)))

;; Smaller requests are left to the sampling, since asking for the heap's size takes time.
(define least-reservation 65536)

(define (reserve-bytes bytes)
  "Leave the computation now, if BYTES more would take it over its limit."
  (when (> bytes least-reservation)
    (for-each (lambda (limit) (when (%exceeds? limit bytes) (abort-to-prompt limit)))
              (fluid-ref allocation-limits))))

(define (call-with-time-and-allocation-limits time-limit allocation-limit thunk)
  "Call THUNK.  Throw to `limit-exceeded' if it takes more than TIME-LIMIT seconds or
ALLOCATION-LIMIT bytes."
  (define (exceeded message)
    (lambda () (scm-error 'limit-exceeded "with-resource-limits" message '() #f)))
  ;; The throw is made outside both limits, so that neither can cut its handlers short.
  ((call-with-time-limit
    time-limit
    (lambda ()
      (call-with-allocation-limit
       allocation-limit
       (lambda () (call-with-values thunk (lambda results (lambda () (apply values results)))))
       (lambda () (exceeded "Allocation limit exceeded"))))
    (lambda () (exceeded "Time limit exceeded")))))
