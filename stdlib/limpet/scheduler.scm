;;; Running jobs by the clock, in the foreground.

(define-module (limpet scheduler)
  #:use-module (guile internal arguments)
  #:use-module (limpet scheduler jobs)
  #:use-module (limpet scheduler loop)
  #:export (cron-job run-scheduler))

(define (seconds? value)
  (and (real? value) (finite? value) (>= value 0)))

(define (check-option who keyword value valid? expected)
  (unless valid?
    (scm-error 'wrong-type-arg who "~S must be ~A: ~S" (list keyword expected value) (list value))))

(define (check-hook who hook)
  (check-option who #:on-failure hook (or (not hook) (procedure? hook)) "a procedure"))

(define* (cron-job schedule thunk #:key name timeout zone catch-up? on-failure
                   (retries 0) (retry-delay 1) (random-delay 0) (overlap 'skip))
  "Return a job for run-scheduler that calls THUNK whenever the cron SCHEDULE is due
in ZONE, for at most TIMEOUT seconds.  NAME is for the log and the state.  With
CATCH-UP?, a turn that was missed while the scheduler was down is made up once.  A
run that fails is tried again RETRIES times, first after RETRY-DELAY seconds, and
then ON-FAILURE is called as for run-scheduler.  Each turn is put off by up to
RANDOM-DELAY seconds.  OVERLAP says what becomes of a turn while the last one still
runs: it is the symbol skip, queue or allow."
  (unless (procedure? thunk)
    (wrong-type-argument "cron-job" 2 thunk "thunk"))
  (unless (or (not timeout) (and (real? timeout) (positive? timeout)))
    (wrong-type-argument "cron-job" 4 timeout "number of seconds"))
  (check-hook "cron-job" on-failure)
  (check-option "cron-job" #:retries retries (and (exact-integer? retries) (>= retries 0)) "a count")
  (check-option "cron-job" #:retry-delay retry-delay (seconds? retry-delay) "a number of seconds")
  (check-option "cron-job" #:random-delay random-delay (seconds? random-delay) "a number of seconds")
  (check-option "cron-job" #:overlap overlap (memq overlap overlap-policies) "skip, queue or allow")
  (make-job (simple-format #f "~a" (or name (procedure-name thunk) schedule))
            (read-schedule schedule zone) zone thunk
            timeout catch-up? on-failure retries retry-delay random-delay overlap))

(define (gather-jobs arguments)
  (let gather ((rest arguments) (jobs '()))
    (cond ((null? rest) (reverse jobs))
          ((keyword? (car rest)) (gather (cddr rest) jobs))
          ((list? (car rest)) (gather (append (car rest) (cdr rest)) jobs))
          ((job? (car rest)) (gather (cdr rest) (cons (car rest) jobs)))
          (else (wrong-type-argument "run-scheduler" 1 (car rest) "cron job")))))

(define* (run-scheduler #:key (until (const #f)) state on-failure #:rest arguments)
  "(run-scheduler job ... option ...) runs each job, or list of jobs, when it is due,
in a process of its own.  The file #:state keeps each job's last runs.  After a failure,
#:on-failure is called in another process with the job's name, its exit code and the end
of its error output.  Once the thunk #:until gives true, the scheduler waits for the
running jobs and returns.  Any other way out ends them."
  (check-hook "run-scheduler" on-failure)
  (check-option "run-scheduler" #:until until (procedure? until) "a thunk")
  (check-option "run-scheduler" #:state state (or (not state) (string? state)) "a file name")
  (run-jobs (gather-jobs arguments) #:until until #:state state #:on-failure on-failure))
