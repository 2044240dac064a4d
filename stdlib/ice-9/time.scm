;;; Timing an expression.

(define-module (ice-9 time)
  #:export (time))

(define (readings)
  (append (vector->list (times)) (list (assq-ref (gc-stats) 'gc-time-taken))))

(define (call-timed thunk)
  (let ((before (readings)))
    (call-with-values thunk
      (lambda results
        (let ((seconds (map (lambda (end start) (/ (- end start) internal-time-units-per-second))
                            (readings) before)))
          (display "clock utime stime cutime cstime gctime\n")
          (apply format #t "~5,2f ~5,2f ~5,2f ~6,2f ~6,2f ~6,2f~%" seconds)
          (apply values results))))))

(define-syntax-rule (time expression)
  "Evaluate EXPRESSION, print the seconds that it took, and return its values."
  (call-timed (lambda () expression)))
