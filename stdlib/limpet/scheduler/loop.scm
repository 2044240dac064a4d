;;; The scheduler's main loop: it reads the clock, and starts what the agendas say is due.

(define-module (limpet scheduler loop)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module ((limpet dry-runs) #:select (dry-run?))
  #:use-module (limpet jobs)
  #:use-module (limpet logging)
  #:use-module (limpet scheduler agendas)
  #:use-module (limpet scheduler jobs)
  #:use-module (limpet scheduler runs)
  #:use-module (limpet scheduler saving)
  #:use-module (limpet scheduler state)
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:export (run-jobs))

;; How many seconds a scheduler that has been told to stop waits for its hooks.
(define hook-patience 5)

;; Left to itself, V8 lets the garbage of thousands of runs pile up, and every fork has to copy its map.
(define runs-between-collections 250)

(define-record-type <scheduler>
  (new-scheduler agendas retired wake-time clock ended)
  scheduler?
  (agendas scheduler-agendas set-scheduler-agendas!)
  ;; The agendas that a reload has removed while they were busy.
  (retired scheduler-retired set-scheduler-retired!)
  ;; No agenda has anything to do before this.
  (wake-time scheduler-wake-time set-scheduler-wake-time!)
  ;; The last reading of the clock.
  (clock scheduler-clock set-scheduler-clock!)
  ;; How many runs have ended since garbage was last collected.
  (ended scheduler-ended set-scheduler-ended!)
  (runner scheduler-runner set-scheduler-runner!)
  (saver scheduler-saver set-scheduler-saver!))

(define (all-agendas scheduler)
  (append (scheduler-retired scheduler) (scheduler-agendas scheduler)))

(define (unique-names jobs)
  (let ((taken (make-hash-table)))
    (map-in-order
     (lambda (job)
       (let* ((base (mask-secrets (job-name job)))
              (name (let try ((name base) (count (+ (hash-ref taken base 1) 1)))
                      (cond ((hash-ref taken name)
                             (hash-set! taken base count)
                             (try (simple-format #f "~a (~a)" base count) (+ count 1)))
                            (else name)))))
         (hash-set! taken name 1)
         name))
     jobs)))

(define (make-scheduler jobs state on-failure)
  (let* ((histories (if state (load-histories state) (make-hash-table)))
         (now (present))
         (scheduler
          (new-scheduler (map-in-order (lambda (name job)
                                         (make-agenda name job (hash-ref histories name) now #:starting? #t))
                                       (unique-names jobs) jobs)
                         '() now now 0)))
    (define (run-has-ended agenda)
      (set-scheduler-ended! scheduler (+ (scheduler-ended scheduler) 1))
      (note-change! (scheduler-saver scheduler))
      (set-scheduler-wake-time! scheduler (min (scheduler-wake-time scheduler) (agenda-wake-time agenda))))
    (set-scheduler-saver! scheduler (make-saver state))
    (set-scheduler-runner! scheduler (make-runner state on-failure run-has-ended))
    (save! (scheduler-saver scheduler) (scheduler-agendas scheduler))
    scheduler))

(define (replace-jobs! scheduler jobs now)
  (let ((old (make-hash-table)))
    (for-each (lambda (agenda) (hash-set! old (agenda-key agenda) agenda)) (all-agendas scheduler))
    (set-scheduler-agendas!
     scheduler
     (map (lambda (name job)
            (let ((agenda (hash-ref old name)))
              (hash-remove! old name)
              (when agenda (change-job! agenda job now))
              (or agenda (make-agenda name job #f now))))
          (unique-names jobs) jobs))
    (hash-for-each (lambda (name agenda) (retire! agenda)) old)
    (set-scheduler-retired! scheduler (filter agenda-busy? (hash-map->list (lambda (name agenda) agenda) old)))
    (set-scheduler-wake-time! scheduler now)
    (note-change! (scheduler-saver scheduler))))

(define (read-clock! scheduler)
  (let ((now (present))
        (before (scheduler-clock scheduler)))
    (when (< now before)
      (for-each (lambda (agenda) (clock-set-back! agenda (- before now) now)) (all-agendas scheduler))
      (set-scheduler-wake-time! scheduler now))
    (set-scheduler-clock! scheduler now)
    now))

(define (serve-agenda! scheduler agenda)
  (let ((now (present)))
    (advance! agenda now)
    ;; A signal that ended the scheduler between these two steps would lose the turn.
    (call-with-blocked-asyncs
     (lambda ()
       (and=> (take-run! agenda now)
              (lambda (record) (start-run! (scheduler-runner scheduler) agenda record)))))))

(define (start-due-runs! scheduler now)
  (define (serve! agendas)
    (for-each (lambda (agenda)
                (make-room! (scheduler-runner scheduler))
                (serve-agenda! scheduler agenda))
              agendas))
  (when (<= (scheduler-wake-time scheduler) now)
    (let ((due (filter (lambda (agenda) (<= (agenda-wake-time agenda) now)) (all-agendas scheduler))))
      (call-with-values (lambda () (partition agenda-busy? due))
        (lambda (busy idle)
          (when (pair? due) (note-change! (scheduler-saver scheduler)))
          (serve! idle)
          ;; A run that has ended meanwhile must not cost its job this turn.
          (when (pair? busy)
            (await-runner (scheduler-runner scheduler) 0)
            (serve! busy)))))
    (set-scheduler-wake-time! scheduler (fold (lambda (agenda time) (min (agenda-wake-time agenda) time))
                                              +inf.0 (all-agendas scheduler)))))

;; Process 1 of a container inherits whatever the jobs leave running.  A job's own
;; status is kept in its process object, whoever collects it.
(define (reap-orphans)
  (when (and (= (getpid) 1)
             (positive? (catch 'system-error (lambda () (car (waitpid WAIT_ANY WNOHANG))) (const 0))))
    (reap-orphans)))

;; Waking each second follows a clock that is set, or a machine that was suspended.
(define (wait! scheduler)
  (let ((saver (scheduler-saver scheduler)))
    (when (zero? (seconds-until-save saver))
      (try-to-save! saver (scheduler-agendas scheduler)))
    (when (>= (scheduler-ended scheduler) runs-between-collections)
      (set-scheduler-ended! scheduler 0)
      (gc))
    (let ((next-second (+ (floor (scheduler-clock scheduler)) 1)))
      (await-runner (scheduler-runner scheduler)
                    (min 1
                         (- (min next-second (scheduler-wake-time scheduler)) (present))
                         (seconds-until-save saver))))))

(define (run-until! scheduler until reload)
  ;; What is to run at the start does so before UNTIL is first asked, however long the start took.
  (start-due-runs! scheduler (scheduler-clock scheduler))
  (let loop ((second (floor (scheduler-clock scheduler))))
    (let* ((now (read-clock! scheduler))
           (new-second? (not (= (floor now) second))))
      (unless (and new-second? (until))
        (start-due-runs! scheduler now)
        (and=> (reload new-second?) (lambda (jobs) (replace-jobs! scheduler jobs now)))
        (when new-second? (reap-orphans))
        (wait! scheduler)
        (loop (floor now))))))

(define (finish-work! scheduler)
  (define (go-on!)
    (start-due-runs! scheduler (read-clock! scheduler)))
  (for-each retire! (all-agendas scheduler))
  (go-on!)
  (while (any agenda-busy? (all-agendas scheduler))
    (wait! scheduler)
    (go-on!))
  (let ((deadline (+ (get-internal-real-time) (* hook-patience internal-time-units-per-second))))
    (while (and (runner-hooks-running? (scheduler-runner scheduler)) (< (get-internal-real-time) deadline))
      (wait! scheduler)
      (go-on!))))

(define (run-with-state jobs state until on-failure reload)
  (let ((scheduler (make-scheduler jobs state on-failure))
        (owner (getpid)))
    (dynamic-wind
      (lambda () #f)
      (lambda ()
        (call-with-background-jobs
         (lambda ()
           (run-until! scheduler until reload)
           (finish-work! scheduler))))
      (lambda ()
        (when (= (getpid) owner)
          (close-runner! (scheduler-runner scheduler))
          (try-to-save! (scheduler-saver scheduler) (scheduler-agendas scheduler)))))
    *unspecified*))

(define* (run-jobs jobs #:key (until (const #f)) state on-failure (reload (const #f)))
  "Run JOBS as run-scheduler does.  RELOAD is called whenever the scheduler wakes, with whether a
new second has begun.  It returns #f, or the jobs that are to replace the present ones."
  (cond ((not state) (run-with-state jobs #f until on-failure reload))
        ((dry-run?)
         (log-info "the state ~a is left alone in a dry run" state)
         (run-with-state jobs #f until on-failure reload))
        (else (call-with-state state (lambda (opened) (run-with-state jobs opened until on-failure reload))))))
