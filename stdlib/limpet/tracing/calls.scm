;;; Printing calls, for trace and the prompt's ,trace.

(define-module (limpet tracing calls)
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:export (call-traced trace-prefix trace-width traced))

(define depth (make-parameter 0))

(define trace-prefix (make-parameter "trace: "))
(define trace-width (make-parameter #f))

(define (show . data)
  (let ((line (string-append (trace-prefix)
                             (string-concatenate (make-list (min (depth) 30) "|  "))
                             (mask-secrets (string-join (map object->string data)))))
        (width (trace-width)))
    (display (if (and width (> (string-length line) width))
                 (string-append (string-take line (max 0 (- width 3))) "...")
                 line))
    (newline)))

(define (traced name procedure)
  (lambda arguments
    (show (cons name arguments))
    (call-with-values
        (lambda ()
          (parameterize ((depth (+ (depth) 1)))
            (apply procedure arguments)))
      (lambda results
        (apply show results)
        (apply values results)))))

(define* (call-traced thunk #:optional (module (current-module)) (spared '()))
  "Call THUNK, printing each call of a procedure of MODULE, and what it returns.
The variables in the list SPARED are left alone."
  (define (swapper name variable)
    (let* ((plain (and (variable-bound? variable) (variable-ref variable)))
           (noisy (traced name plain)))
      (lambda ()
        (when (and (procedure? plain) (not (parameter? plain)) (not (memq variable spared)))
          (let ((now (variable-ref variable)))
            (cond ((eq? now plain) (variable-set! variable noisy))
                  ((eq? now noisy) (variable-set! variable plain))))))))
  (let* ((swappers (module-map swapper module))
         (swap! (lambda () (for-each (lambda (swap) (swap)) swappers))))
    (dynamic-wind swap! thunk swap!)))
