;;; Printing calls, for trace and the prompt's ,trace.

(define-module (limpet tracing calls)
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:export (call-traced traced))

(define depth (make-parameter 0))

(define (show . data)
  (display "trace: ")
  (do ((level 0 (+ level 1))) ((= level (min (depth) 30)))
    (display "|  "))
  (display (mask-secrets (string-join (map object->string data))))
  (newline))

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

(define (call-traced thunk)
  "Call THUNK, printing each call of a procedure of the current module, and what
it returns."
  (define (swapper name variable)
    (let* ((plain (and (variable-bound? variable) (variable-ref variable)))
           (noisy (traced name plain)))
      (lambda ()
        (when (and (procedure? plain) (not (parameter? plain)))
          (let ((now (variable-ref variable)))
            (cond ((eq? now plain) (variable-set! variable noisy))
                  ((eq? now noisy) (variable-set! variable plain))))))))
  (let* ((swappers (module-map swapper (current-module)))
         (swap! (lambda () (for-each (lambda (swap) (swap)) swappers))))
    (dynamic-wind swap! thunk swap!)))
