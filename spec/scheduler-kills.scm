;;; Kills two schedulers at random moments, and checks that no turn runs twice and that none is lost.
;;; One has Scheme jobs and the other a crontab.  The argument is for how many seconds jobs are due.
;;;
;;; Each job has one turn, and ten are due in each second.  Half of the kills come just after a second
;;; begins, when runs are being started and the state is being written.

(use-modules (srfi srfi-1))

(define seconds (string->number (cadr (command-line))))
(define jobs-in-a-second 10)
(set! *random-state* (random-state-from-platform))

(define (now)
  (let ((time (gettimeofday)))
    (+ (car time) (/ (cdr time) 1e6))))

(define (names) (map number->string (iota (* seconds jobs-in-a-second))))

(define (schedule first name)
  (format-time (+ first (quotient (string->number name) jobs-in-a-second)) "%-S %-M %-H %-d %-m *"))

(define (write-jobs kind first)
  (with-output-to-file "jobs"
    (lambda ()
      (if (eq? kind 'crontab)
          (begin
            (display "CRON_CATCH_UP=yes\n")
            (for-each (lambda (name) (format #t "~a echo ~a >> ran~%" (schedule first name) name)) (names)))
          (write `(run-scheduler
                   (map (lambda (name schedule)
                          (cron-job schedule (lambda () (run (echo ,(list 'unquote 'name)) (>> ran)))
                                    #:name name #:catch-up? #t))
                        ',(names) ',(map (lambda (name) (schedule first name)) (names)))
                   #:state "state"))))))

(define (start kind)
  (if (eq? kind 'crontab)
      (& (limpet --cron jobs --cron-state state) (>> 2 log))
      (& (limpet jobs) (>> 2 log))))

(define (stop process signal)
  (signal-process process signal)
  (wait process))

(define (wait-until done?)
  (with-timeout 40
    (while (not (done?)) (usleep 20000))))

(define (ran) (if (file-exists? "ran") (run/strings (cat ran)) '()))

;; A job that no scheduler has seen has missed nothing, so the state must be there before the first turn.
(define (prepare kind margin)
  (let ((first (+ (current-time) margin)))
    (write-jobs kind first)
    (let ((process (start kind)))
      (wait-until (lambda () (file-exists? "state")))
      (stop process SIGKILL))
    (cond ((< (now) first) first)
          (else (run (rm -f state state.lock ran))
                (prepare kind (* 2 margin))))))

(define (pause)
  (if (zero? (random 2))
      (random 0.5)
      (+ (- 1 (/ (cdr (gettimeofday)) 1e6)) (random 0.06))))

(define (check kind)
  (let ((first (prepare kind 2)))
    (while (< (now) (+ first seconds -1))
      (let ((process (start kind)))
        (usleep (inexact->exact (round (* 1e6 (pause)))))
        (stop process SIGKILL)
        (json-read-file "state")))
    (let ((process (start kind)))
      (false-if-exception (wait-until (lambda () (lset<= string=? (names) (ran)))))
      (usleep 200000)
      (stop process SIGTERM))
    (unless (equal? (sort (ran) string<?) (sort (names) string<?))
      (error "turns were lost or repeated:" kind (lset-difference string=? (names) (ran)) (length (ran))))))

(parallel-for-each (lambda (kind) (with-temp-dir (folder) (with-cwd folder (check kind))))
                   '(scheme crontab) #:jobs 2 #:progress? #f)
(display "every turn ran once\n")
