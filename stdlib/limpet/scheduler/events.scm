;;; The scheduler's entries in the log.

(define-module (limpet scheduler events)
  #:use-module (limpet logging)
  #:export (log-event log-output))

(define (log-with-fields level text fields)
  (let ((log (case level ((info) log-info) ((warning) log-warning) (else log-error))))
    (if (eq? (log-format) 'json)
        (log text #:fields fields)
        (log text))))

(define* (log-event level name event message #:optional (fields '()))
  "Log that EVENT has happened to the job NAME.  MESSAGE is a list of a format string and
its arguments.  The FIELDS repeat what it says, so only a JSON log has them."
  (log-with-fields level (string-append name ": " (apply simple-format #f message))
                   `((job . ,name) (event . ,event) ,@fields)))

(define (log-output name stream line)
  "Log a LINE that the job NAME wrote on STREAM, which is stdout or stderr."
  (log-with-fields 'info (if (eq? (log-format) 'json) line (string-append name " | " line))
                   `((job . ,name) (event . output) (stream . ,stream))))
