;;; limpet --cron-status: what a scheduler's state says of its jobs.

(define-module (limpet scheduler status)
  #:use-module (srfi srfi-1)
  #:use-module ((srfi srfi-34) #:select (guard))
  #:use-module (limpet errors)
  #:use-module ((limpet json) #:select (json-write))
  #:use-module (limpet scheduler records)
  #:use-module (limpet scheduler state)
  #:use-module ((limpet tables) #:select (print-table))
  #:use-module ((limpet times) #:select (format-time format-duration))
  #:export (show-status))

;; The seconds by which a job may be late.  A scheduler that is running may be busy, or yet to write
;; its state.  One that is not may be in the middle of a restart.
(define (grace running?)
  (if running? 30 3))

(define (overdue? history running? now)
  (and=> (history-expected history) (lambda (time) (> now (+ time (grace running?))))))

(define (status-of record running?)
  (if (and (eq? (record-status record) 'running) (not running?))
      'interrupted
      (record-status record)))

;; A run that is still going has no result yet, so it does not hide the failure before it.
(define (last-result history running?)
  (find (lambda (record) (not (eq? (status-of record running?) 'running))) (history-runs history)))

(define (failed? history running?)
  (and=> (last-result history running?) (lambda (record) (not (eq? (record-status record) 'ok)))))

(define (show-time time)
  (if time (format-time time "%F %T") "-"))

(define (result-text history running?)
  (let* ((runs (history-runs history))
         (last (last-result history running?))
         (going? (and (pair? runs) (not (eq? last (car runs))))))
    (string-join
     `(,@(cond ((not last) (if going? '() '("not run yet")))
               ((eq? (record-status last) 'failed) (list (simple-format #f "failed (~a)" (record-code last))))
               (else (list (symbol->string (status-of last running?)))))
       ,@(if going? '("running") '()))
     ", ")))

(define (history->row history running? now)
  (let ((last (or (last-result history running?) (find identity (history-runs history)))))
    (list (history-name history)
          (show-time (and last (record-start last)))
          (or (and last (and=> (record-duration last) format-duration)) "-")
          (result-text history running?)
          (string-append (show-time (history-next history))
                         (if (overdue? history running? now) ", overdue" "")))))

(define (history->status-json history running? now)
  `(,@(history->json history)
    (failed . ,(failed? history running?))
    (overdue . ,(overdue? history running? now))))

(define (report histories running? json?)
  (let* ((now (current-time))
         (well? (not (any (lambda (history) (or (failed? history running?) (overdue? history running? now)))
                          histories))))
    (cond (json?
           (json-write `((ok . ,well?)
                         (running . ,(if (eq? running? 'unknown) 'null running?))
                         (jobs . ,(list->vector
                                   (map (lambda (history) (history->status-json history running? now)) histories)))))
           (newline))
          (else
           (print-table (map (lambda (history) (history->row history running? now)) histories)
                        #:header '("JOB" "LAST START" "TOOK" "RESULT" "NEXT"))
           (unless running? (display "No scheduler is using this state.\n"))))
    (if well? 0 1)))

(define (show-status path json?)
  "Print the status of the jobs in the state PATH, and return the exit status."
  (let ((histories
         (guard (e ((eq? (exception-kind e) 'bad-state)
                    (simple-format #f "the state ~s is damaged: ~a" path (car (exception-args e))))
                   ((memq (exception-kind e) '(system-error misc-error)) (exception->string e)))
           (read-state path))))
    (cond ((string? histories) (simple-format (current-error-port) "limpet: ~a\n" histories) 2)
          (else (report histories (state-in-use? path) json?)))))
