;;; CSV as a stream.

(define-module (limpet csv)
  #:use-module (limpet data files)
  #:export (csv-fold csv-error?))

(define* (csv-fold proc seed #:optional (source (current-input-port))
                   #:key header separator encoding skip (types '()) decimal)
  "Call (PROC row seed) on each row of SOURCE, in constant memory.  Each result is
the next seed, and the last is returned.  The rest is as for `read-csv'."
  (call-with-data-port source
    (lambda (port)
      (let ((reader (%csv-reader port header separator encoding skip types decimal)))
        (let loop ((seed seed))
          (let ((row (%csv-next reader)))
            (if row
                (loop (proc row seed))
                seed)))))))

(define (csv-error? obj)
  "Return #t if OBJ is what is raised for malformed or ambiguous CSV, or for rows
that CSV cannot hold."
  (and (exception? obj) (eq? (exception-kind obj) 'csv-error)))
