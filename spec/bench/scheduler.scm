;;; How late a scheduler of 1,000 jobs starts them, what it costs when idle, and whether its memory grows.
;;; Each is measured for a crontab and for Scheme jobs, with a state.  The arguments, if any, are words: only
;;; the rows whose titles hold one are measured.  With the word `quick`, each row is shorter, and all of them
;;; should take about a minute on an idle machine.

(use-modules (srfi srfi-1))

(define limpet (canonicalize-path "build/limpet"))
(define job-count 1000)

(define quick? (member "quick" (cdr (command-line))))
(define words (delete "quick" (cdr (command-line))))
(define spread-seconds (if quick? 10 60))
(define idle-seconds (if quick? 3 20))
(define memory-runs (if quick? 1000 10000))

;; A job is a pair of a schedule and of the time to note its delay from, or #f to do nothing.
(define (write-jobs kind jobs)
  (with-output-to-file "jobs"
    (lambda ()
      (if (eq? kind 'crontab)
          (for-each (lambda (job number)
                      (format #t "CRON_NAME=job ~a~%~a ~a~%" number (car job)
                              (if (cdr job) (format #f "exec date '+~a \\%s.\\%N' >> starts" (cdr job)) "echo done")))
                    jobs (iota (length jobs)))
          (for-each write
                    `((define (work due)
                        (if due
                            (let ((now (gettimeofday)) (port (open-file "starts" "a")))
                              (simple-format port "~a ~a\n" due (+ (car now) (/ (cdr now) 1e6))))
                            (display "done\n")))
                      (run-scheduler (map (lambda (job) (cron-job (car job) (lambda () (work (cdr job))) #:name "job"))
                                          ',jobs)
                                     #:state "state")))))))

(define (wait-until done?)
  (with-timeout 900
    (while (not (done?)) (usleep 250000))))

(define (with-scheduler kind jobs proc)
  (with-temp-dir (folder)
    (with-cwd folder
      (write-jobs kind jobs)
      (with-background-jobs
        (let ((process (& (,limpet ,@(if (eq? kind 'crontab) '(--cron jobs --cron-state state) '(jobs)))
                          (> /dev/null) (> 2 log))))
          (wait-until (lambda () (file-exists? "state")))
          (proc (proc:pid process)))))))

(define (first-line file) (call-with-input-file file read-line))

;; The scheduler's own, without its children's.
(define (processor-ms pid)
  (/ (string->number (car (string-split (first-line (format #f "/proc/~a/schedstat" pid)) #\space))) 1e6))

(define (resident-mb pid)
  (/ (string->number (second (string-tokenize (run/line (grep VmRSS ,(format #f "/proc/~a/status" pid)))))) 1024.0))

(define (runs-ended)
  (string->number (run/line (grep -cE ": (finished|failed)" log) #:ok '(0 1))))

(define (delays)
  (if (file-exists? "starts")
      (map (lambda (line) (apply - (reverse (map string->number (string-tokenize line))))) (run/strings (cat starts)))
      '()))

(define (report-delays pid last-time)
  (let ((before (processor-ms pid)))
    (sleep (max 0 (- last-time (current-time))))
    (wait-until (lambda () (>= (runs-ended) job-count)))
    (let ((sorted (sort (delays) <)))
      (unless (= (length sorted) job-count)
        (error "some runs failed:" (run/strings (grep -m 5 -v INFO log) #:ok '(0 1))))
      (format #f "median ~,2f s, worst ~,2f s; ~,1f ms of processor time a run"
              (list-ref sorted (quotient job-count 2)) (last sorted)
              (/ (- (processor-ms pid) before) job-count)))))

;; A turn that comes before the scheduler is ready is not run, so on a busy machine it tries again with more notice.
(define* (lateness kind seconds #:optional (notice 4))
  (let* ((first (+ (current-time) notice))
         (times (map (lambda (n) (+ first (modulo n seconds))) (iota job-count))))
    (or (with-scheduler kind (map (lambda (time) (cons (format-time time "%-S %-M %-H * * *") time)) times)
          (lambda (pid) (and (< (current-time) first) (report-delays pid (+ first seconds)))))
        (lateness kind seconds (* 2 notice)))))

(define (idle kind)
  (with-scheduler kind (make-list job-count '("0 0 29 2 *" . #f))
    (lambda (pid)
      (sleep (quotient idle-seconds 3))
      (let ((before (processor-ms pid)))
        (sleep idle-seconds)
        (format #f "~,2f ms of processor time a second" (/ (- (processor-ms pid) before) idle-seconds))))))

(define (memory kind)
  (with-scheduler kind (make-list 200 '("* * * * * *" . #f))
    (lambda (pid)
      (string-join (map-in-order (lambda (count)
                                   (wait-until (lambda () (>= (runs-ended) count)))
                                   (format #f "~,1f" (resident-mb pid)))
                                 (iota 4 (/ memory-runs 4) (/ memory-runs 4)))
                   ", "))))

(define rows
  `((,(format #f "delay of 1,000 jobs spread over ~a seconds" spread-seconds)
     . ,(lambda (kind) (lateness kind spread-seconds)))
    ("delay of 1,000 jobs due in the same second" . ,(lambda (kind) (lateness kind 1)))
    ("idle with 1,000 jobs" . ,idle)
    (,(format #f "memory in MB after each quarter of ~:d runs" memory-runs) . ,memory)))

(define (chosen? title)
  (or (null? words) (any (lambda (word) (string-contains title word)) words)))

(for-each (lambda (row)
            (for-each (lambda (kind)
                        (let ((title (format #f "~a: ~a" kind (car row))))
                          (when (chosen? title)
                            (format #t "~a: ~a~%" title ((cdr row) kind))
                            (force-output))))
                      '(crontab scheme)))
          rows)
