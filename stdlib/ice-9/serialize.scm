;;; Marking the parts of a program that only one thread at a time may be in.

(define-module (ice-9 serialize)
  #:use-module (ice-9 threads)
  #:export (call-with-serialization call-with-parallelization serialize parallelize))

(define turn (make-mutex))

(define (serial?)
  (eq? (mutex-owner turn) (current-thread)))

(define (call-with-serialization thunk)
  "Call THUNK while no other thread is in a serial section."
  (if (serial?)
      (thunk)
      (with-mutex turn (thunk))))

(define (call-with-parallelization thunk)
  "Call THUNK outside the serial section that this thread is in, if any."
  (if (serial?)
      (dynamic-wind (lambda () (unlock-mutex turn)) thunk (lambda () (lock-mutex turn)))
      (thunk)))

(define-syntax-rule (serialize expression more ...)
  "Evaluate the expressions while no other thread is in a serial section."
  (call-with-serialization (lambda () expression more ...)))

(define-syntax-rule (parallelize expression more ...)
  "Evaluate the expressions outside the serial section that this thread is in, if any."
  (call-with-parallelization (lambda () expression more ...)))
