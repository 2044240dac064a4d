;;; limpet --cron and limpet --cron-check.  Each procedure returns the exit status.

(define-module (limpet scheduler commands)
  #:use-module (srfi srfi-1)
  #:use-module ((limpet json) #:select (json-write))
  #:use-module (limpet logging)
  #:use-module (limpet scheduler crontabs)
  #:use-module (limpet scheduler jobs)
  #:use-module (limpet scheduler loop)
  #:use-module ((limpet tables) #:select (print-table))
  #:use-module ((limpet times) #:select (format-time))
  #:export (run-crontab check-crontab))

(define (complain messages)
  (for-each (lambda (message) (simple-format (current-error-port) "limpet: ~a\n" message)) messages))

;;; Running

(define (announce file crontab verb)
  (let ((count (length (crontab-jobs crontab))))
    (for-each log-warning (crontab-warnings crontab))
    (log-info "~a ~a job~a from ~a" verb count (if (= count 1) "" "s") file)))

;; It differs whenever the file has been written or replaced, also behind a symbolic link.
(define (signature file)
  (let ((status (stat file #f)))
    (and status
         (if (eq? (stat:type status) 'regular)
             (map (lambda (field) (field status))
                  (list stat:dev stat:ino stat:size stat:mtime stat:mtimensec stat:ctime stat:ctimensec))
             'stream))))

;; Gives the procedure that run-jobs takes as #:reload.  Call it before the file is first read.
(define (watch file system?)
  (let* ((loaded (signature file))
         (seen loaded)
         (hung-up? #f))
    (define (reload)
      (set! hung-up? #f)
      (set! loaded (signature file))
      (let ((crontab (read-crontab file system?)))
        (cond ((null? (crontab-mistakes crontab))
               (announce file crontab "reloaded")
               (crontab-jobs crontab))
              (else (for-each log-error (crontab-mistakes crontab))
                    (log-error "~a was not reloaded; the old table goes on" file)
                    #f))))
    ;; A change counts once it has lasted a second, since an editor may write the file in several steps.
    (define (changed?)
      (let ((before seen))
        (set! seen (signature file))
        (and (equal? seen before) (not (equal? seen loaded)))))
    (sigaction SIGHUP (lambda (signal) (set! hung-up? #t)))
    (lambda (new-second?)
      (and (not (eq? loaded 'stream))
           (or hung-up? (and new-second? (changed?)))
           (reload)))))

(define (run-crontab file state system? json?)
  (when json? (log-format 'json))
  (let* ((reload (watch file system?))
         (crontab (read-crontab file system?)))
    (cond ((pair? (crontab-mistakes crontab))
           (if json? (for-each log-error (crontab-mistakes crontab)) (complain (crontab-mistakes crontab)))
           1)
          (else
           (announce file crontab "loaded")
           (run-jobs (crontab-jobs crontab) #:state state #:reload reload)
           0))))

;;; Checking

(define times-shown 3)

(define (next-times job)
  (let loop ((after (current-time)) (left times-shown))
    (let ((next (and (positive? left) (job-next-time job after))))
      (if next (cons next (loop next (- left 1))) '()))))

(define (job->rows line job)
  (let ((texts (map (lambda (time) (format-time time "%a %F %T %Z" #:zone (job-zone job))) (next-times job)))
        (no-time (if (eq? (job-schedule job) 'reboot) "at start" "never")))
    (cons (list line (job-schedule-text job) (if (pair? texts) (car texts) no-time) (job-name job))
          (map (lambda (text) (list "" "" text "")) (if (pair? texts) (cdr texts) '())))))

(define (job->json line job)
  `((line . ,line)
    (name . ,(job-name job))
    (schedule . ,(job-schedule-text job))
    (zone . ,(or (job-zone job) 'null))
    (next . ,(list->vector (next-times job)))))

(define (check-crontab file system? json?)
  (let* ((crontab (read-crontab file system?))
         (lines (crontab-lines crontab))
         (jobs (crontab-jobs crontab)))
    (complain (append (crontab-mistakes crontab) (crontab-warnings crontab)))
    (cond ((pair? (crontab-mistakes crontab)) 1)
          (json? (json-write (list->vector (map job->json lines jobs))) (newline) 0)
          (else (print-table (append-map job->rows lines jobs) #:header '("LINE" "SCHEDULE" "NEXT" "JOB")) 0))))
