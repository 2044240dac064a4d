;;; Calling a procedure on many items at once, each in a process of its own.

(define-module (limpet parallel)
  #:use-module (limpet parallel random-streams)
  #:export (parallel-map parallel-for-each))

(define (run-batch proc items jobs progress? on-error)
  (let ((batch (%make-batch proc items jobs progress? on-error (split-random-streams))))
    (dynamic-wind
      (lambda () #f)
      (lambda () (%run-batch batch))
      (lambda () (%close-batch batch)))))

(define* (parallel-map proc items #:key jobs (progress? #t) on-error)
  "Return the results of calling PROC on each of ITEMS, in order.  Each call is
made in a forked process, JOBS at a time (by default, one for each processor),
and its output is shown in one piece.  The first call that raises ends the
others, and its exception is raised here.  But if ON-ERROR is given, it is called
here on the item and the exception, its value stands for that call's, and the others
go on.  Unless PROGRESS? is #f, a bar shows
when standard error is a terminal, and TERM is not dumb."
  (run-batch proc items jobs progress? on-error))

(define* (parallel-for-each proc items #:key jobs (progress? #t) on-error)
  "As parallel-map, for PROC's effects alone."
  (run-batch (lambda (item) (proc item) #f) items jobs progress? on-error)
  *unspecified*)
