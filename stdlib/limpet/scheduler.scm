;;; Running jobs by the clock, in the foreground.

(define-module (limpet scheduler)
  #:use-module (srfi srfi-9)
  #:use-module (guile internal arguments)
  #:use-module (limpet cron)
  #:use-module (limpet jobs)
  #:use-module (limpet logging)
  #:use-module (limpet parallel random-streams)
  #:use-module ((scsh notation) #:select (&))
  #:use-module ((scsh processes) #:select (wait wait/poll))
  #:export (cron-job run-scheduler))

(define-record-type <cron-job>
  (make-job name schedule zone thunk timeout)
  job?
  (name job-name)
  (schedule job-schedule)
  (zone job-zone)
  (thunk job-thunk)
  (timeout job-timeout)
  (due job-due set-job-due!)
  (process job-process set-job-process!))

;; A clock that is set back by more seconds than this was wrong, and plans are made anew.
(define clock-correction (* 3 60 60))

(define* (cron-job schedule thunk #:key name timeout zone)
  "Return a job for run-scheduler that calls THUNK whenever the cron SCHEDULE is due
in ZONE, for at most TIMEOUT seconds.  NAME is for the log."
  (unless (procedure? thunk)
    (wrong-type-argument "cron-job" 2 thunk "thunk"))
  (unless (or (not timeout) (and (real? timeout) (positive? timeout)))
    (wrong-type-argument "cron-job" 4 timeout "number of seconds"))
  (cron-next schedule #:zone zone) ; to find a mistake in either now
  (make-job (or name (procedure-name thunk) schedule) (parse-cron schedule) zone thunk timeout))

(define (plan! job now)
  (set-job-due! job (cron-next (job-schedule job) now #:zone (job-zone job))))

(define (start! job)
  (log-info "~a: started" (job-name job))
  (catch #t
    (lambda ()
      (let ((enter-random-stream (split-random-streams)))
        (set-job-process! job (& (begin (enter-random-stream 0)
                                        (call-with-timeout (job-timeout job) (job-thunk job)))
                                 (< /dev/null)))))
    (lambda failure
      (log-error "~a: could not start: ~s" (job-name job) failure))))

(define (reap! job flags)
  (let ((status (and (job-process job) (wait (job-process job) flags))))
    (when status
      (set-job-process! job #f)
      (if (zero? status)
          (log-info "~a: finished" (job-name job))
          (log-error "~a: failed with code ~a" (job-name job)
                     (or (status:exit-val status) (+ 128 (status:term-sig status))))))))

(define (tend! job now)
  (reap! job wait/poll)
  (when (<= (job-due job) now)
    (plan! job now)
    (if (job-process job)
        (log-warning "~a: skipped, as it is still running" (job-name job))
        (start! job))))

;; Process 1 of a container inherits whatever the jobs leave running.  A job's own
;; status is kept in its process object, whoever collects it.
(define (reap-orphans)
  (when (and (= (getpid) 1)
             (positive? (catch 'system-error (lambda () (car (waitpid WAIT_ANY WNOHANG))) (const 0))))
    (reap-orphans)))

(define (schedule jobs until)
  (for-each (lambda (job) (plan! job (current-time))) jobs)
  (let loop ((before (current-time)))
    ;; Waking each second follows a clock that is set, or a machine that was suspended.
    (usleep (- 1000000 (cdr (gettimeofday))))
    (unless (until)
      (let ((now (car (gettimeofday))))
        (when (> (- before now) clock-correction)
          (for-each (lambda (job) (plan! job now)) jobs))
        (for-each (lambda (job) (tend! job now)) jobs)
        (reap-orphans)
        (loop now))))
  (for-each (lambda (job) (reap! job 0)) jobs))

(define* (run-scheduler #:key (until (const #f)) #:rest arguments)
  "(run-scheduler job ... option ...) runs each job, or list of jobs, when it is due,
in a process of its own, unless its last run has not ended.  Once the thunk #:until
gives true, it waits for the running jobs and returns.  Any other way out ends them."
  (let gather ((rest arguments) (jobs '()))
    (cond ((or (null? rest) (keyword? (car rest)))
           (call-with-background-jobs (lambda () (schedule (reverse jobs) until))))
          ((list? (car rest)) (gather (append (car rest) (cdr rest)) jobs))
          ((job? (car rest)) (gather (cdr rest) (cons (car rest) jobs)))
          (else (wrong-type-argument "run-scheduler" 1 (car rest) "cron job")))))
