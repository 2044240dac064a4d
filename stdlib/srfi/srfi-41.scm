;;; SRFI 41: streams.

(define-module (srfi srfi-41)
  #:use-module (srfi srfi-41 core)
  #:use-module (srfi srfi-41 operations)
  #:export (define-stream stream stream-let stream-match stream-of)
  #:re-export (stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
               stream-lambda
               list->stream port->stream stream->list stream-append stream-concat stream-constant
               stream-drop stream-drop-while stream-filter stream-fold stream-for-each stream-from
               stream-iterate stream-length stream-map stream-range stream-ref stream-reverse
               stream-scan stream-take stream-take-while stream-unfold stream-unfolds stream-zip))

(define-syntax-rule (define-stream (name . formals) body ...)
  "Define a procedure as stream-lambda makes it."
  (define (name . formals) (lazy-stream body ...)))

(define-syntax-rule (stream-let name (binding ...) body ...)
  "Like a named let, with a procedure as stream-lambda makes it."
  (let name (binding ...) (lazy-stream body ...)))

(define-syntax stream
  (syntax-rules ()
    "Return a stream of the items, each evaluated when it is needed."
    ((_) stream-null)
    ((_ item more ...) (stream-cons item (stream more ...)))))

(define-syntax match-items
  (lambda (form)
    #((cacheable . #t))
    (define (bind name code body)
      (if (eq? (syntax->datum name) '_) body #`(let ((#,name #,code)) #,body)))
    (syntax-case form ()
      ((_ items () success failure)
       #'(if (stream-null? items) success failure))
      ((_ items (name . pattern) success failure)
       #`(if (stream-pair? items)
             #,(bind #'name #'(stream-car items)
                     #'(let ((rest (stream-cdr items)))
                         (match-items rest pattern success failure)))
             failure))
      ((_ items name success failure)
       (bind #'name #'items #'success)))))

(define-syntax try-clauses
  (syntax-rules ()
    ((_ items)
     (scm-error 'match-error 'stream-match "no matching pattern" '() (list items)))
    ((_ items (pattern result) clause ...)
     (try-clauses items (pattern #t result) clause ...))
    ((_ items (pattern guard result) clause ...)
     (let ((next (lambda () (try-clauses items clause ...))))
       (match-items items pattern (if guard result (next)) (next))))))

(define-syntax-rule (stream-match expression clause ...)
  "Evaluate the result of the first (pattern [guard] result) that the stream fits.
A pattern is a list of names and _, perhaps dotted."
  (let ((items (check-stream 'stream-match expression)))
    (try-clauses items clause ...)))

(define-syntax stream-of
  (syntax-rules ()
    "Return a stream of ITEM for all the bindings that the clauses make.
Each is (name in stream), (name is value) or a test."
    ((_ item) (stream item))
    ((_ item clause later ...)
     (for-clause clause (stream-of item later ...)))))

;; Joins the streams that ITEMS gives, one for each binding that the clause makes.
(define-syntax for-clause
  (syntax-rules (in is)
    ((_ (name in source) items) (stream-concat (stream-map (lambda (name) items) source)))
    ((_ (name is value) items) ((lambda (name) items) value))
    ((_ test items) (if test items stream-null))))
