;;; Calling a procedure on many items at once, each in a process of its own.

(define-module (limpet parallel)
  #:use-module (limpet parallel random-streams)
  #:export (parallel-map parallel-for-each))

(define (run-batch proc items jobs progress?)
  (let ((batch (%make-batch proc items jobs progress? (split-random-streams))))
    (dynamic-wind
      (lambda () #f)
      (lambda () (%run-batch batch))
      (lambda () (%close-batch batch)))))

(define* (parallel-map proc items #:key jobs (progress? #t))
  "Return the results of calling PROC on each of ITEMS, in order.  Each call is
made in a forked process, JOBS at a time (by default, one for each processor),
and its output is shown in one piece.  The first call that raises ends the
others, and its exception is raised here.  Unless PROGRESS? is #f, a bar shows
when standard error is a terminal, and TERM is not dumb."
  (run-batch proc items jobs progress?))

(define* (parallel-for-each proc items #:key jobs (progress? #t))
  "As parallel-map, for PROC's effects alone."
  (run-batch (lambda (item) (proc item) #f) items jobs progress?)
  *unspecified*)
