;;; SRFI 41: the procedures on streams.

(define-module (srfi srfi-41 operations)
  #:use-module (srfi srfi-41 core)
  #:export (list->stream port->stream stream->list stream-append stream-concat stream-constant
            stream-drop stream-drop-while stream-filter stream-fold stream-for-each stream-from
            stream-iterate stream-length stream-map stream-range stream-ref stream-reverse
            stream-scan stream-take stream-take-while stream-unfold stream-unfolds stream-zip))

(define-syntax-rule (generate loop ((name value) ...) body ...)
  (let loop ((name value) ...) (lazy-stream body ...)))

(define (check-procedure who value)
  (demand procedure? value who "non-procedural argument"))

(define (check-streams who streams)
  (for-each (lambda (stream) (check-stream who stream)) streams))

(define (check-count who count noun)
  (demand integer? count who (string-append "non-integer " noun))
  (demand (negate negative?) count who (string-append "negative " noun)))

(define (list->stream items)
  "Return a stream of the list ITEMS."
  (generate next ((items (demand list? items 'list->stream "non-list argument")))
    (if (null? items) stream-null (stream-cons (car items) (next (cdr items))))))

(define* (port->stream #:optional (port (current-input-port)))
  "Return a stream of the characters of PORT."
  (demand input-port? port 'port->stream "non-input-port argument")
  (stream-take-while char? (stream-map read-char (stream-constant port))))

(define stream->list
  (case-lambda
    ((stream)
     "Return a list of the items of STREAM; with a count before it, of at most so many."
     (check-stream 'stream->list stream)
     (reverse! (stream-fold (lambda (items item) (cons item items)) '() stream)))
    ((count stream)
     (check-stream 'stream->list stream)
     (stream->list (if count (stream-take (check-count 'stream->list count "count") stream) stream)))))

(define (stream-concat streams)
  "Return the items of each stream in the stream STREAMS."
  (generate next ((current stream-null) (streams (check-stream 'stream-concat streams)))
    (cond ((stream-pair? current)
           (stream-cons (stream-car current) (next (stream-cdr current) streams)))
          ((stream-pair? streams)
           (next (demand stream? (stream-car streams) 'stream-concat "non-stream object in input stream")
                 (stream-cdr streams)))
          (else stream-null))))

(define (stream-append . streams)
  "Return the items of each of STREAMS in turn."
  (check-streams 'stream-append streams)
  (generate next ((streams streams))
    (cond ((null? streams) stream-null)
          ((null? (cdr streams)) (car streams))
          ((stream-pair? (car streams))
           (stream-cons (stream-car (car streams))
                        (next (cons (stream-cdr (car streams)) (cdr streams)))))
          (else (next (cdr streams))))))

(define (stream-constant . items)
  "Return a stream that repeats ITEMS for ever."
  (generate next ((left items))
    (cond ((pair? left) (stream-cons (car left) (next (cdr left))))
          ((null? items) stream-null)
          (else (next items)))))

(define (stream-take count stream)
  "Return the first COUNT items of STREAM, or all if it has fewer."
  (check-stream 'stream-take stream)
  (generate next ((count (check-count 'stream-take count "argument")) (stream stream))
    (if (and (> count 0) (stream-pair? stream))
        (stream-cons (stream-car stream) (next (- count 1) (stream-cdr stream)))
        stream-null)))

(define (stream-drop count stream)
  "Return what follows the first COUNT items of STREAM."
  (check-stream 'stream-drop stream)
  (let next ((count (check-count 'stream-drop count "argument")) (stream stream))
    (if (zero? count)
        stream
        (lazy-stream (if (stream-pair? stream) (next (- count 1) (stream-cdr stream)) stream)))))

(define (stream-take-while test stream)
  "Return the leading items of STREAM that satisfy TEST."
  (check-procedure 'stream-take-while test)
  (generate next ((stream (check-stream 'stream-take-while stream)))
    (if (and (stream-pair? stream) (test (stream-car stream)))
        (stream-cons (stream-car stream) (next (stream-cdr stream)))
        stream-null)))

(define (stream-drop-while test stream)
  "Return what follows the leading items of STREAM that satisfy TEST."
  (check-procedure 'stream-drop-while test)
  (generate next ((stream (check-stream 'stream-drop-while stream)))
    (if (and (stream-pair? stream) (test (stream-car stream)))
        (next (stream-cdr stream))
        stream)))

(define (stream-filter test stream)
  "Return the items of STREAM that satisfy TEST."
  (check-procedure 'stream-filter test)
  (generate next ((stream (check-stream 'stream-filter stream)))
    (cond ((stream-null? stream) stream)
          ((test (stream-car stream)) (stream-cons (stream-car stream) (next (stream-cdr stream))))
          (else (next (stream-cdr stream))))))

(define (stream-fold combine seed stream)
  "Call COMBINE on the result so far, which starts as SEED, and each item of STREAM."
  (check-procedure 'stream-fold combine)
  (let loop ((result seed) (stream (check-stream 'stream-fold stream)))
    (if (stream-pair? stream)
        (loop (combine result (stream-car stream)) (stream-cdr stream))
        result)))

(define (stream-scan combine seed stream)
  "Return a stream of SEED and of each result that stream-fold would get on its way."
  (check-procedure 'stream-scan combine)
  (generate next ((result seed) (stream (check-stream 'stream-scan stream)))
    (stream-cons result
                 (if (stream-pair? stream)
                     (next (combine result (stream-car stream)) (stream-cdr stream))
                     stream-null))))

(define (stream-for-each proc stream . others)
  "Call PROC on the items of the streams, until one ends."
  (check-procedure 'stream-for-each proc)
  (check-streams 'stream-for-each (cons stream others))
  (let loop ((streams (cons stream others)))
    (when (and-map stream-pair? streams)
      (apply proc (map stream-car streams))
      (loop (map stream-cdr streams)))))

(define (stream-map proc stream . others)
  "Return a stream of the results of PROC on the items of the streams, until one ends."
  (check-procedure 'stream-map proc)
  (check-streams 'stream-map (cons stream others))
  (generate next ((streams (cons stream others)))
    (if (and-map stream-pair? streams)
        (stream-cons (apply proc (map stream-car streams)) (next (map stream-cdr streams)))
        stream-null)))

(define (stream-zip stream . others)
  "Return a stream of lists, with an item from each of the streams."
  (apply stream-map list stream others))

(define (stream-iterate proc seed)
  "Return the stream of SEED, (PROC SEED), (PROC (PROC SEED)) and so on."
  (check-procedure 'stream-iterate proc)
  (generate next ((item seed))
    (stream-cons item (next (proc item)))))

(define* (stream-from start #:optional (step 1))
  "Return the numbers from START on, STEP apart."
  (demand number? start 'stream-from "non-numeric starting number")
  (demand number? step 'stream-from "non-numeric step size")
  (stream-iterate (lambda (n) (+ n step)) start))

(define* (stream-range start end #:optional step)
  "Return the numbers from START up, or down, to END, STEP apart."
  (demand number? start 'stream-range "non-numeric starting number")
  (demand number? end 'stream-range "non-numeric ending number")
  (let* ((step (demand number? (or step (if (< start end) 1 -1)) 'stream-range "non-numeric step size"))
         (before? (if (positive? step) < >)))
    (stream-take-while (lambda (n) (before? n end)) (stream-from start step))))

(define (stream-length stream)
  "Return the number of items in STREAM, without evaluating them."
  (let loop ((stream (check-stream 'stream-length stream)) (count 0))
    (if (stream-pair? stream) (loop (stream-cdr stream) (+ count 1)) count)))

(define (stream-ref stream index)
  "Return item INDEX of STREAM, counting from 0."
  (stream-car (demand stream-pair? (stream-drop index stream) 'stream-ref "beyond end of stream")))

(define (stream-reverse stream)
  "Return the items of STREAM, last first."
  (generate next ((stream (check-stream 'stream-reverse stream)) (reversed stream-null))
    (if (stream-pair? stream)
        (next (stream-cdr stream) (stream-cons (stream-car stream) reversed))
        reversed)))

(define (stream-unfold item more? next seed)
  "Return a stream of (ITEM seed) for SEED, (NEXT seed) and so on while MORE? holds."
  (demand procedure? item 'stream-unfold "non-procedural mapper")
  (demand procedure? more? 'stream-unfold "non-procedural pred?")
  (demand procedure? next 'stream-unfold "non-procedural generator")
  (stream-map item (stream-take-while more? (stream-iterate next seed))))

(define (stream-unfolds step seed)
  "Return several streams.  STEP takes a seed, and returns the next seed and a value for
each stream: a list of items to add, #f for none, or () to end it."
  (check-procedure 'stream-unfolds step)
  (let ((rounds (generate next ((seed seed))
                  (call-with-values (lambda () (step seed))
                    (lambda (seed . results) (stream-cons results (next seed)))))))
    (define (column index)
      (generate next ((rounds rounds))
        (let ((items (list-ref (stream-car rounds) index)))
          (if (null? items)
              stream-null
              (stream-append (list->stream (or items '())) (next (stream-cdr rounds)))))))
    (apply values (map column (iota (length (stream-car rounds)))))))
