;;; Streams.  A stream holds a promise of either () or a pair: a promise of the first
;;; item, and the stream of the rest.

(define-module (srfi srfi-41 core)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:use-module (guile internal promise)
  #:export (stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
            stream-lambda lazy-stream demand check-stream))

(define-record-type <stream>
  (promised-stream promise)
  stream?
  (promise stream-promise))

(define (contents stream)
  (force-promise (stream-promise stream)))

(set-record-type-printer! <stream>
  (lambda (stream port)
    (display "#<stream" port)
    (let loop ((stream stream) (seen '()))
      (cond ((or (not (promise-done? (stream-promise stream))) (memq (contents stream) seen))
             (display " ..." port))
            ((pair? (contents stream))
             (let ((cell (contents stream)))
               (display " " port)
               (if (promise-done? (car cell))
                   (write (force-promise (car cell)) port)
                   (display "?" port))
               (loop (cdr cell) (cons cell seen))))))
    (display ">" port)))

(define (demand fit? value who problem)
  "Return VALUE, or report PROBLEM in the name of WHO unless it satisfies FIT?."
  (if (fit? value)
      value
      (scm-error 'wrong-type-arg who problem '() (list value))))

(define (check-stream who value)
  (demand stream? value who "non-stream argument"))

(define stream-null (promised-stream (make-eager '())))

(define (stream-from-thunk thunk)
  (promised-stream (make-lazy (lambda () (stream-promise (check-stream 'stream-lambda (thunk)))))))

(define-syntax-rule (lazy-stream body ...)
  "Return the stream that BODY gives, without evaluating it until the stream is looked at."
  (stream-from-thunk (lambda () body ...)))

(define-syntax-rule (stream-cons first rest)
  "Return a stream of FIRST and then the stream REST.  Each is evaluated when needed."
  (promised-stream (make-eager (cons (make-delayed (lambda () first)) (lazy-stream rest)))))

(define-syntax-rule (stream-lambda formals body ...)
  "Like lambda, for a BODY that gives a stream and is evaluated when that is looked at."
  (lambda formals (lazy-stream body ...)))

(define (stream-null? x)
  "Return #t if X is the empty stream."
  (and (stream? x) (null? (contents x))))

(define (stream-pair? x)
  "Return #t if X is a stream with a first item."
  (and (stream? x) (pair? (contents x))))

(define (first-cell who stream)
  (demand pair? (contents (check-stream who stream)) who "null stream"))

(define (stream-car stream)
  "Return the first item of STREAM."
  (force-promise (car (first-cell 'stream-car stream))))

(define (stream-cdr stream)
  "Return STREAM without its first item."
  (cdr (first-cell 'stream-cdr stream)))
