;;; The fields of a log entry, and the entry as JSON.

(define-module (limpet logging fields)
  #:use-module (srfi srfi-1)
  #:use-module ((limpet errors) #:select (exception->string))
  #:use-module ((limpet json) #:select (json->string))
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:export (splits-before-options options->words json-entry))

(define (options? items)
  (or (null? items)
      (and (keyword? (car items)) (pair? (cdr items)) (options? (cddr items)))))

(define (splits-before-options arguments)
  "Return each way to divide ARGUMENTS into a first part and keywords with their values, as
a pair of two lists.  The way with the most keywords comes first."
  (let walk ((before '()) (rest arguments))
    (let ((later (if (null? rest) '() (walk (cons (car rest) before) (cdr rest)))))
      (if (options? rest) (acons (reverse before) rest later) later))))

(define (fields? value)
  (and (list? value)
       (every (lambda (field) (and (pair? field) (or (symbol? (car field)) (string? (car field))))) value)))

(define (key-of name)
  (if (string? name) (string->symbol name) name))

(define (options->fields options)
  (cond ((null? options) '())
        ((and (eq? (car options) #:fields) (fields? (cadr options)))
         (append (map (lambda (field) (cons (key-of (car field)) (cdr field))) (cadr options))
                 (options->fields (cddr options))))
        (else (acons (keyword->symbol (car options)) (cadr options) (options->fields (cddr options))))))

(define (options->words options)
  "Return the fields that OPTIONS give as a list of keywords and values, for an entry of text."
  (append-map (lambda (field) (list (symbol->keyword (car field)) (cdr field))) (options->fields options)))

;; A value that is nested deeper than this is shown as text, so that a circular one comes to an end.
(define deepest 8)

;; Logging never stops a script, so what JSON cannot hold becomes text.
(define (value->json value depth)
  (define (inner item) (value->json item (+ depth 1)))
  (cond ((or (boolean? value) (exact-integer? value) (eq? value 'null)) value)
        ((and (real? value) (finite? value)) (exact->inexact value))
        ((exception? value) (exception->string value))
        ((and (< depth deepest) (vector? value)) (list->vector (map inner (vector->list value))))
        ((and (< depth deepest) (pair? value) (fields? value))
         (map (lambda (field) (cons (key-of (car field)) (inner (cdr field)))) value))
        ((and (< depth deepest) (list? value)) (list->vector (map inner value)))
        (else (json-string (simple-format #f "~a" value)))))

;; The bytes that are not UTF-8, which many readers of JSON refuse.
(define (stray-byte? char)
  (<= #xdc80 (char->integer char) #xdcff))

(define (json-string text)
  (let ((text (mask-secrets text)))
    (if (string-index text stray-byte?)
        (string-map (lambda (char) (if (stray-byte? char) #\xfffd char)) text)
        text)))

;; JSON allows these as they are, but a terminal would obey them.
(define high-controls (ucs-range->char-set #x7f #xa0))

(define (escape-high-controls text)
  (define (escaped char)
    (if (char-set-contains? high-controls char)
        (string-append "\\u00" (number->string (char->integer char) 16))
        (string char)))
  (if (string-index text high-controls)
      (string-concatenate (map escaped (string->list text)))
      text))

(define (json-entry time level message options)
  "Return the text of a JSON object.  A field whose name is taken gets an underscore after it."
  (define (add field object)
    (if (assq (car field) object)
        (add (cons (symbol-append (car field) '_) (cdr field)) object)
        (acons (car field) (value->json (cdr field) 0) object)))
  (escape-high-controls
   (json->string
    (reverse (fold add '() `((time . ,time) (level . ,level) (message . ,message) ,@(options->fields options)))))))
