;;; Readers of records.  The others are in delimited-readers.ts.

(define-module (scsh delimited-readers)
  #:export (record-reader))

(define* (record-reader #:optional (delims #\newline) elide? (handle-delim 'trim))
  "Return a procedure of an optional port that reads a record, ended by one of
DELIMS, or if ELIDE? by a run of them.  HANDLE-DELIM is trim, concat or split."
  (unless (memq handle-delim '(trim concat split))
    (scm-error 'misc-error "record-reader"
               "not a way to handle a delimiter (trim, concat or split): ~S"
               (list handle-delim) #f))
  (lambda* (#:optional (port (current-input-port)))
    (%read-record port delims elide? handle-delim)))
