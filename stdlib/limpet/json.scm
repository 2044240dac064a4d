;;; JSON, and JSON Lines.

(define-module (limpet json)
  #:use-module (limpet data files)
  #:use-module (limpet process)
  #:export (run/json json-ref json-lines-fold json-lines-write json-error?))

(define-syntax-rule (run/json . epf)
  "Run a command and return the one JSON value that it prints."
  (json-read (run/string . epf)))

(define (json-ref value . path)
  "Return the part of VALUE at PATH, whose steps are keys (symbols) and indices,
or #f if there is none."
  (let walk ((value value) (path path))
    (if (null? path)
        value
        (let ((step (car path)))
          (cond ((symbol? step)
                 (let ((member (and (pair? value) (assq step value))))
                   (and member (walk (cdr member) (cdr path)))))
                ((exact-integer? step)
                 (and (vector? value)
                      (< -1 step (vector-length value))
                      (walk (vector-ref value step) (cdr path))))
                (else
                 (scm-error 'wrong-type-arg "json-ref"
                            "Wrong type (expecting a symbol or an index): ~S"
                            (list step) (list step))))))))

(define* (json-lines-fold proc seed #:optional (source (current-input-port)))
  "Call (PROC value seed) on each JSON value in SOURCE, a port or a file name, as
it arrives.  Each result is the next seed, and the last is returned."
  (call-with-data-port source
    (lambda (port)
      (let loop ((seed seed))
        (let ((value (json-read port)))
          (if (eof-object? value)
              seed
              (loop (proc value seed))))))))

(define* (json-lines-write items #:optional (port (current-output-port)))
  "Write each of the list ITEMS on PORT as one line of JSON."
  (for-each (lambda (item) (json-write item port) (newline port))
            items))

(define (json-error? obj)
  "Return #t if OBJ is what is raised for bad JSON, or for data that JSON cannot hold."
  (and (exception? obj) (eq? (exception-kind obj) 'json-error)))
