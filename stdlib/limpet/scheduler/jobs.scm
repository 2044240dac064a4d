;;; What a job is.  One never changes: what happens to it is kept in its agenda.

(define-module (limpet scheduler jobs)
  #:use-module (srfi srfi-9)
  #:use-module (limpet cron)
  #:export (make-job job? job-name job-schedule job-zone job-action job-timeout job-catch-up?
            job-on-failure job-retries job-retry-delay job-random-delay job-overlap
            overlap-policies read-schedule job-next-time job-schedule-text
            make-shell-command shell-command? shell-command-argv shell-command-input
            shell-command-environment shell-command-directory shell-command-user))

(define-record-type <cron-job>
  (make-job name schedule zone action timeout catch-up? on-failure retries retry-delay random-delay overlap)
  job?
  (name job-name)
  ;; What parse-cron gives, the symbol reboot, or the text of an expression whose day never comes.
  (schedule job-schedule)
  (zone job-zone)
  ;; A thunk or a shell command.
  (action job-action)
  (timeout job-timeout)
  (catch-up? job-catch-up?)
  (on-failure job-on-failure)
  (retries job-retries)
  (retry-delay job-retry-delay)
  (random-delay job-random-delay)
  (overlap job-overlap))

;; The action of a line of a crontab.
(define-record-type <shell-command>
  (make-shell-command argv input environment directory user)
  shell-command?
  (argv shell-command-argv)
  (input shell-command-input)
  (environment shell-command-environment)
  (directory shell-command-directory)
  ;; An entry of the password file, or #f for the scheduler's own user.
  (user shell-command-user))

(define overlap-policies '(skip queue allow))

(define (read-schedule schedule zone)
  "Return SCHEDULE as a job holds it.  A mistake in it or in ZONE is raised now."
  (if (and (string? schedule) (string-ci=? (string-trim-both schedule) "@reboot"))
      'reboot
      (begin (cron-next schedule #:zone zone)
             (parse-cron schedule))))

(define (job-next-time job after)
  "Return the first time later than AFTER at which JOB is due, or #f if there is none."
  (and (cron? (job-schedule job))
       (cron-next (job-schedule job) after #:zone (job-zone job))))

(define (job-schedule-text job)
  (let ((schedule (job-schedule job)))
    (cond ((cron? schedule) (%cron-expression schedule))
          ((string? schedule) schedule)
          (else "@reboot"))))
