;;; What is remembered of each job and each run, and its form as JSON.  docs/tasks/cron.md describes the fields.

(define-module (limpet scheduler records)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:export (make-record record-start record-attempt record-status record-code record-duration
            finish-record! add-record record->json
            make-history history-name history-schedule history-zone history-handled history-next
            history-expected history-runs history-after-start history->json json->history))

(define most-runs 10)

(define-record-type <run-record>
  (new-record start attempt status code duration output)
  run-record?
  (start record-start)
  (attempt record-attempt)
  (status record-status set-record-status!)
  ;; These two are #f until the run ends, and stay so if no scheduler saw it end.
  (code record-code set-record-code!)
  (duration record-duration set-record-duration!)
  (output record-output set-record-output!))

(define statuses '(running ok failed timed-out interrupted))

(define (to-milliseconds seconds)
  (/ (round (* 1000.0 seconds)) 1000))

(define (make-record start attempt)
  ;; Rounded down, so that a run stays in the second in which it started.
  (new-record (/ (floor (* 1000.0 start)) 1000) attempt 'running #f #f ""))

(define (finish-record! record status code duration output)
  (set-record-status! record status)
  (set-record-code! record code)
  (set-record-duration! record (and duration (to-milliseconds duration)))
  (set-record-output! record output))

(define (add-record record records)
  (cons record (if (< (length records) most-runs) records (take records (- most-runs 1)))))

(define-record-type <history>
  (make-history name schedule zone handled next expected runs)
  history?
  (name history-name)
  (schedule history-schedule)
  (zone history-zone)
  (handled history-handled)
  (next history-next)
  (expected history-expected)
  (runs history-runs))

(define (history-after-start history start)
  "Return HISTORY with a turn that started at START, and whose end nobody saw."
  (let ((second (inexact->exact (floor start)))
        (record (make-record start 1)))
    (if (<= second (history-handled history))
        history
        (make-history (history-name history) (history-schedule history) (history-zone history) second
                      (history-next history) (history-expected history)
                      (add-record record (history-runs history))))))

;;; JSON

(define (or-null value) (or value 'null))

(define (record->json record)
  `((start . ,(record-start record))
    (duration . ,(or-null (record-duration record)))
    (status . ,(symbol->string (record-status record)))
    (code . ,(or-null (record-code record)))
    (attempt . ,(record-attempt record))
    (output . ,(mask-secrets (record-output record)))))

(define (history->json history)
  `((name . ,(history-name history))
    (schedule . ,(history-schedule history))
    (zone . ,(or-null (history-zone history)))
    (handled . ,(history-handled history))
    (next . ,(or-null (history-next history)))
    (expected . ,(or-null (history-expected history)))
    (runs . ,(list->vector (map record->json (history-runs history))))))

(define (time? value)
  (and (real? value) (<= 0 value 1e11)))

(define (field object key valid?)
  (let ((member (and (list? object) (assq key object))))
    (unless (and member (valid? (cdr member)))
      (throw 'bad-state (simple-format #f "the field ~s is missing or wrong" (symbol->string key))))
    (and (not (eq? (cdr member) 'null)) (cdr member))))

(define (nullable valid?)
  (lambda (value) (or (eq? value 'null) (valid? value))))

(define (status-name? value)
  (and (string? value) (memq (string->symbol value) statuses)))

(define (json->record object)
  (new-record (field object 'start time?)
              (field object 'attempt exact-integer?)
              (string->symbol (field object 'status status-name?))
              (field object 'code (nullable exact-integer?))
              (field object 'duration (nullable time?))
              (field object 'output string?)))

(define (json->history object)
  "Return the history that OBJECT describes, or throw to bad-state with the reason."
  (make-history (field object 'name string?)
                (field object 'schedule string?)
                (field object 'zone (nullable string?))
                (field object 'handled (lambda (value) (and (exact-integer? value) (time? value))))
                (field object 'next (nullable time?))
                (field object 'expected (nullable time?))
                (map json->record (vector->list (field object 'runs vector?)))))
