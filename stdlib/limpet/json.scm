;;; JSON, and JSON Lines.

(define-module (limpet json)
  #:use-module ((srfi srfi-1) #:select (alist-delete find))
  #:use-module (limpet data files)
  #:use-module (limpet process)
  #:export (run/json json-ref json-set json-delete json-lines-fold json-lines-write json-error?))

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

(define (bad-step who step value)
  (scm-error 'wrong-type-arg who "Cannot follow the step ~S into ~S" (list step value) (list step)))

(define (key? step) (or (symbol? step) (string? step)))

(define (object? value) (and (list? value) (and-map pair? value)))

;; A file's keys are symbols, but those of a .env file or a CSV row are strings.
(define (member-named key object)
  (define (spelling key) (if (symbol? key) (symbol->string key) key))
  (find (lambda (member) (equal? (spelling (car member)) (spelling key))) object))

(define (json-set value step next . more)
  "(json-set value step ... new) returns a copy of VALUE that has NEW at the path.  A missing
key is added at the end, with any objects that lead to it.  An index may be the length of
its array, to add an item."
  (let walk ((value value) (path (cons* step next more)))
    (let ((step (car path)))
      (cond ((null? (cdr path)) step)
            ((and (key? step) (eq? value 'null)) (walk '() path))
            ((and (key? step) (object? value))
             (let ((old (member-named step value)))
               (if old
                   (map (lambda (member)
                          (if (eq? member old) (cons (car old) (walk (cdr old) (cdr path))) member))
                        value)
                   (append value (list (cons step (walk 'null (cdr path))))))))
            ((and (eqv? step 0) (eq? value 'null)) (walk #() path))
            ((and (exact-integer? step) (vector? value) (<= 0 step (vector-length value)))
             (let ((copy (make-vector (max (+ step 1) (vector-length value)) 'null)))
               (vector-move-left! value 0 (vector-length value) copy 0)
               (vector-set! copy step (walk (vector-ref copy step) (cdr path)))
               copy))
            (else (bad-step "json-set" step value))))))

(define (json-delete value step . path)
  "Return a copy of VALUE without the part at the path.  If there is no such part, return VALUE."
  (define (replacing part) (json-set value step (apply json-delete part path)))
  (cond ((key? step)
         (let ((old (and (object? value) (member-named step value))))
           (cond ((not old) value)
                 ((null? path) (alist-delete (car old) value))
                 (else (replacing (cdr old))))))
        ((not (exact-integer? step)) (bad-step "json-delete" step value))
        ((not (and (vector? value) (< -1 step (vector-length value)))) value)
        ((null? path)
         (let ((items (vector->list value)))
           (list->vector (append (list-head items step) (list-tail items (+ step 1))))))
        (else (replacing (vector-ref value step)))))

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
