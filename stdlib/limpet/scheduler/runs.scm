;;; The life of a run: its start, its result in the log and in its record, and the hook after a failure.

(define-module (limpet scheduler runs)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (limpet errors)
  #:use-module (limpet scheduler agendas)
  #:use-module (limpet scheduler events)
  #:use-module (limpet scheduler jobs)
  #:use-module (limpet scheduler processes)
  #:use-module (limpet scheduler records)
  #:use-module (limpet scheduler state)
  #:use-module ((limpet times) #:select (format-duration))
  #:export (make-runner make-room! start-run! await-runner runner-hooks-running? close-runner! present))

(define hook-seconds 60)
;; A job that fails every second, with a hook that hangs, must not fill the machine with hooks.
(define most-hooks-for-a-job 4)

;; How many runs may start before those that have ended are collected.  A run holds two descriptors.
(define (batch-size)
  (call-with-values (lambda () (getrlimit 'nofile))
    (lambda (soft hard) (min 1000 (quotient (or soft 8000) 8)))))

(define timed-out-code 124)
(define could-not-start-code 126)

(define-record-type <runner>
  (new-runner lock on-failure on-end processes hooks closing? room unannounced)
  runner?
  (lock runner-lock)
  (on-failure runner-on-failure)
  (on-end runner-on-end)
  (processes runner-processes set-runner-processes!)
  ;; For each hook that is running, the agenda of the job that failed.
  (hooks runner-hooks set-runner-hooks!)
  (closing? runner-closing? set-runner-closing!)
  ;; How many more runs may start in this batch.
  (room runner-room set-runner-room!)
  ;; Thunks that log the starts of this batch, newest first.
  (unannounced runner-unannounced set-runner-unannounced!))

(define (make-runner state on-failure on-end)
  "Return what starts and follows a scheduler's processes.  ON-END gets the agenda of each run that ends."
  (new-runner (and state (state-lock state)) on-failure on-end '() '() #f (batch-size) '()))

(define (present)
  (let ((time (gettimeofday)))
    (+ (car time) (/ (cdr time) 1e6))))

(define (runner-hooks-running? runner)
  (pair? (runner-hooks runner)))

;; Gives #f, or the reason why the process could not start.
(define (try-to-start! runner . arguments)
  (with-exception-handler
      (lambda (exception)
        (if (memq (exception-kind exception) '(system-error misc-error))
            (exception->string exception)
            (raise-exception exception)))
    (lambda ()
      (let ((process (apply start-process (append arguments (list #:lock (runner-lock runner))))))
        (set-runner-processes! runner (cons process (runner-processes runner)))
        #f))
    #:unwind? #t))

(define (hook-of runner job)
  (or (job-on-failure job) (runner-on-failure runner)))

(define (start-hook! runner agenda code text)
  (let* ((name (agenda-name agenda))
         (hook (hook-of runner (agenda-job agenda)))
         (ticket (list agenda))
         (complain (lambda message (log-event 'error name 'hook-failed message))))
    (define (ended process code)
      (set-runner-hooks! runner (delq ticket (runner-hooks runner)))
      (unless (zero? code) (complain "the on-failure hook failed with code ~a" code)))
    (cond ((not hook) #f)
          ((>= (count (lambda (other) (eq? (car other) agenda)) (runner-hooks runner)) most-hooks-for-a-job)
           (complain "the on-failure hook was not called, as its earlier calls are still running"))
          ((try-to-start! runner name (lambda () (hook name code text)) ended
                          #:timeout hook-seconds)
           => (lambda (reason) (complain "the on-failure hook could not start: ~a" reason)))
          (else (set-runner-hooks! runner (cons ticket (runner-hooks runner)))))))

(define (status-for runner job code)
  (cond ((zero? code) 'ok)
        ((runner-closing? runner) 'interrupted)
        ((and (job-timeout job) (= code timed-out-code)) 'timed-out)
        (else 'failed)))

(define (finish-run! runner agenda record code seconds output errors)
  (let ((name (agenda-name agenda))
        (status (status-for runner (agenda-job agenda) code)))
    (finish-record! record status code seconds output)
    (let ((pause (run-ended! agenda record (present)))
          (fields `((code . ,code) (duration . ,(record-duration record)))))
      ((runner-on-end runner) agenda)
      (case status
        ((ok) (log-event 'info name 'finished '("finished") fields))
        ((interrupted) (log-event 'warning name status '("interrupted, as the scheduler is stopping") fields))
        (else
         (log-event 'error name status `("failed with code ~a" ,code) fields)
         (if pause
             (log-event 'info name 'retrying `("trying again in ~a" ,(format-duration pause)))
             (start-hook! runner agenda code errors)))))))

(define (announce-starts! runner)
  (let ((thunks (reverse (runner-unannounced runner))))
    (set-runner-unannounced! runner '())
    (for-each (lambda (announce) (announce)) thunks)))

(define (make-room! runner)
  "Before a start, collect the runs that have ended if their pipes might use up the descriptors."
  (unless (positive? (runner-room runner))
    (await-runner runner 0))
  (set-runner-room! runner (- (runner-room runner) 1)))

(define (start-run! runner agenda record)
  (let* ((job (agenda-job agenda))
         (name (agenda-name agenda))
         (lock (runner-lock runner)))
    (define (ended process code)
      (finish-run! runner agenda record code (process-seconds process)
                   (if lock (process-output process) "") (process-errors process)))
    (define (announce)
      (log-event 'info name 'started '("started") `((attempt . ,(record-attempt record)))))
    ;; A command's output reaches the log through the scheduler, so its entry can wait until the
    ;; other jobs have started.  A Scheme job may write to the log at once.
    (if (shell-command? (job-action job))
        (set-runner-unannounced! runner (cons announce (runner-unannounced runner)))
        (announce))
    (and=> (try-to-start! runner name (job-action job) ended
                          #:timeout (job-timeout job)
                          #:note (and lock (= (record-attempt record) 1)
                                      (start-note (agenda-key agenda) (record-start record)))
                          #:keep-output? (or lock (hook-of runner job)))
           (lambda (reason)
             (announce-starts! runner)
             (log-event 'error name 'not-started `("could not start: ~a" ,reason))
             (finish-run! runner agenda record could-not-start-code 0 reason reason)))))

(define (await-runner runner seconds)
  "Wait at most SECONDS for a process to end or to write, and deal with all that has happened."
  (announce-starts! runner)
  (set-runner-room! runner (batch-size))
  (await-news (runner-processes runner) seconds)
  (for-each tend-process! (reverse (runner-processes runner)))
  (set-runner-processes! runner (remove process-over? (runner-processes runner))))

(define (close-runner! runner)
  "Record the runs that the scheduler's end has cut short."
  (set-runner-closing! runner #t)
  (announce-starts! runner)
  (for-each close-process! (reverse (runner-processes runner)))
  (set-runner-processes! runner '()))
