;;; When each job runs.  An agenda holds one job's plans and its last runs.  Nothing here
;;; reads a clock or starts a process, so a test can take it through a year in a moment.
;;;
;;; A "turn" is one of the times that a job's schedule gives.  It leads to one run, or to
;;; several if the job has retries.

(define-module (limpet scheduler agendas)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (limpet scheduler events)
  #:use-module (limpet scheduler jobs)
  #:use-module (limpet scheduler records)
  #:use-module ((limpet times) #:select (format-time))
  #:export (make-agenda agenda-key agenda-name agenda-job agenda-due agenda-busy? agenda-wake-time agenda->history
            agenda-changed? set-agenda-changed!
            advance! take-run! run-ended! clock-set-back! change-job! retire!))

;; A clock that is set back by more seconds than this was wrong, and plans are made anew.
(define clock-correction (* 3 60 60))

(define longest-retry-delay 60)

(define-record-type <agenda>
  (new-agenda key job handled runs running retries)
  agenda?
  ;; The job's name, made unique, by which the state knows it.
  (key agenda-key)
  (job agenda-job set-agenda-job!)
  ;; Every turn up to this time has been started, or passed over on purpose.
  (handled agenda-handled set-agenda-handled!)
  ;; The time of the next turn, or #f.
  (due agenda-due set-agenda-due!)
  ;; The time from which a turn that has come may start, or #f if none is waiting.
  (waiting agenda-waiting set-agenda-waiting!)
  ;; The first turn that has been skipped for the run that is still going, or #f.
  (skipped agenda-skipped set-agenda-skipped!)
  ;; The records of the last runs, newest first.
  (runs agenda-runs set-agenda-runs!)
  ;; How many runs are going.
  (running agenda-running set-agenda-running!)
  ;; Pairs of a time and of the number of the attempt that is to start then.
  (retries agenda-retries set-agenda-retries!)
  ;; Whether its history has changed since the state was last written.
  (changed? agenda-changed? set-agenda-changed!))

(define (agenda-name agenda)
  (job-name (agenda-job agenda)))

(define (plan! agenda now)
  (set-agenda-due! agenda (job-next-time (agenda-job agenda) now))
  (set-agenda-changed! agenda #t))

;; The script's own random numbers are left alone, and two machines must not draw the same delays.
(define delays (delay (random-state-from-platform)))

(define (let-turn-wait! agenda now)
  (let ((longest (job-random-delay (agenda-job agenda))))
    (set-agenda-waiting! agenda (if (zero? longest) now (+ now (* longest (random 1.0 (force delays))))))))

(define (pass-over-turns! agenda now)
  (set-agenda-handled! agenda (max (agenda-handled agenda) (whole now))))

(define (whole time)
  (inexact->exact (floor time)))

(define* (make-agenda key job history now #:key starting?)
  "Return an agenda for JOB.  HISTORY is what the state holds for it, or #f.  STARTING? says
that the scheduler is starting, and not reloading."
  (let* ((handled (if (and history (<= (history-handled history) (+ now clock-correction)))
                      (history-handled history)
                      (whole now)))
         (name (job-name job))
         (agenda (new-agenda key job handled (if history (history-runs history) '()) 0 '()))
         (missed (and history (job-next-time job handled))))
    (plan! agenda (max now handled))
    (cond ((eq? (job-schedule job) 'reboot)
           (when starting? (let-turn-wait! agenda now)))
          ((not (and missed (<= missed now))) #f)
          ((job-catch-up? job)
           (log-event 'info name 'catching-up `("catching up on the turn at ~a" ,(format-time missed)))
           (let-turn-wait! agenda now))
          (else
           (log-event 'warning name 'missed `("missed the turn at ~a" ,(format-time missed)))
           (pass-over-turns! agenda now)))
    agenda))

(define (agenda-busy? agenda)
  (or (positive? (agenda-running agenda)) (pair? (agenda-retries agenda))))

(define (must-wait? agenda)
  (and (agenda-busy? agenda) (not (eq? (job-overlap (agenda-job agenda)) 'allow))))

(define (agenda-wake-time agenda)
  "Return the time at which AGENDA next has something to do, unless a run ends first."
  (fold (lambda (retry time) (min (car retry) time))
        (min (or (agenda-due agenda) +inf.0)
             (or (and (not (must-wait? agenda)) (agenda-waiting agenda)) +inf.0))
        (agenda-retries agenda)))

(define (advance! agenda now)
  "Take note of the turns that have come by NOW.  However many they are, they count as one."
  (let ((due (agenda-due agenda))
        (name (agenda-name agenda)))
    (when (and due (<= due now))
      (plan! agenda due)
      (let ((next (agenda-due agenda)))
        (when (and next (<= next now))
          (log-event 'warning name 'missed
                     `("the turns from ~a until now count as one, as the scheduler is late" ,(format-time due)))
          (plan! agenda now)))
      (cond ((agenda-waiting agenda)
             (log-event 'warning name 'skipped '("skipped, as an earlier turn is still waiting")))
            ((not (must-wait? agenda)) (let-turn-wait! agenda now))
            ((eq? (job-overlap (agenda-job agenda)) 'queue)
             (log-event 'info name 'queued '("queued, as it is still running"))
             (let-turn-wait! agenda now))
            (else
             (log-event 'warning name 'skipped '("skipped, as it is still running"))
             (set-agenda-skipped! agenda (or (agenda-skipped agenda) due))
             (pass-over-turns! agenda now))))))

(define (begin-run! agenda now attempt)
  (let ((record (make-record now attempt)))
    (set-agenda-runs! agenda (add-record record (agenda-runs agenda)))
    (set-agenda-running! agenda (+ (agenda-running agenda) 1))
    (set-agenda-changed! agenda #t)
    record))

(define (take-run! agenda now)
  "If a run should start NOW, count it as running and return its record.  Otherwise return #f."
  (let ((retry (find (lambda (retry) (<= (car retry) now)) (agenda-retries agenda)))
        (waiting (agenda-waiting agenda)))
    (cond (retry
           (set-agenda-retries! agenda (delq retry (agenda-retries agenda)))
           (begin-run! agenda now (cdr retry)))
          ((and waiting (<= waiting now) (not (must-wait? agenda)))
           (set-agenda-waiting! agenda #f)
           (pass-over-turns! agenda now)
           (begin-run! agenda now 1))
          (else #f))))

(define (retry-delay job attempt)
  (min (* (job-retry-delay job) (expt 2 (min (- attempt 1) 30)))
       (max (job-retry-delay job) longest-retry-delay)))

(define (run-ended! agenda record now)
  "Take note that the run of RECORD has ended.  Return the seconds until it is tried again, or #f."
  (let* ((job (agenda-job agenda))
         (attempt (record-attempt record))
         (pause (and (memq (record-status record) '(failed timed-out))
                     (<= attempt (job-retries job))
                     (retry-delay job attempt))))
    (set-agenda-running! agenda (- (agenda-running agenda) 1))
    (set-agenda-changed! agenda #t)
    (if pause
        (set-agenda-retries! agenda (acons (+ now pause) (+ attempt 1) (agenda-retries agenda)))
        (set-agenda-skipped! agenda #f))
    pause))

(define (clock-set-back! agenda seconds now)
  "Take note that the clock has gone back by SECONDS, and reads NOW."
  (when (agenda-waiting agenda)
    (set-agenda-waiting! agenda (- (agenda-waiting agenda) seconds)))
  (for-each (lambda (retry) (set-car! retry (- (car retry) seconds))) (agenda-retries agenda))
  (when (> seconds clock-correction)
    (set-agenda-handled! agenda (whole now))
    (when (agenda-due agenda) (plan! agenda now))))

(define (change-job! agenda job now)
  "Have AGENDA follow JOB, which has the same key as its job, from NOW on."
  (set-agenda-job! agenda job)
  (unless (agenda-waiting agenda) (pass-over-turns! agenda now))
  (plan! agenda (max now (agenda-handled agenda))))

(define (retire! agenda)
  "Give AGENDA no more turns.  One that has started goes on, with its retries."
  (set-agenda-due! agenda #f)
  (set-agenda-waiting! agenda #f))

;; NEXT is the first turn that has not been handled.
(define (expected-start agenda next)
  (let ((turn (or (agenda-skipped agenda) next)))
    (cond ((agenda-waiting agenda) => whole)
          (turn (+ turn (whole (ceiling (job-random-delay (agenda-job agenda))))))
          (else #f))))

(define (agenda->history agenda)
  (let* ((job (agenda-job agenda))
         (next (job-next-time job (agenda-handled agenda))))
    (make-history (agenda-key agenda) (job-schedule-text job) (job-zone job) (agenda-handled agenda)
                  next (expected-start agenda next) (agenda-runs agenda))))
