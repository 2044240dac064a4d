;;; Streams made by a producer procedure.  They are SRFI 41's streams.

(define-module (ice-9 streams)
  #:use-module (srfi srfi-41 core)
  #:use-module ((srfi srfi-41 operations)
                #:select (list->stream stream-map stream-for-each (stream-zip . zip)
                          (stream-fold . fold-left)))
  #:export (make-stream vector->stream port->stream stream-fold
            stream->list stream->list&length stream->vector
            stream->reversed-list stream->reversed-list&length)
  #:re-export (stream-car stream-cdr stream-null? list->stream stream-map stream-for-each))

(define (make-stream produce state)
  "Return a stream whose items come from calling PRODUCE on a state, at first STATE.
It returns a pair of an item and the next state, or anything else at the end."
  (lazy-stream
    (let ((next (produce state)))
      (if (pair? next)
          (stream-cons (car next) (make-stream produce (cdr next)))
          stream-null))))

(define (vector->stream items)
  "Return a stream of the vector ITEMS."
  (make-stream (lambda (index)
                 (and (< index (vector-length items))
                      (cons (vector-ref items index) (+ index 1))))
               0))

(define (port->stream port read)
  "Return a stream of what READ gives from PORT, up to the end of file."
  (make-stream (lambda (port)
                 (let ((item (read port)))
                   (and (not (eof-object? item)) (cons item port))))
               port))

(define (stream-fold combine seed stream . others)
  "Call COMBINE on each item of the streams and on the result so far, which starts as SEED."
  (if (null? others)
      (fold-left (lambda (result item) (combine item result)) seed stream)
      (fold-left (lambda (result items) (apply combine (append items (list result))))
                 seed (apply zip stream others))))

(define (stream->reversed-list stream)
  "Return a list of the items of STREAM, last first."
  (stream-fold cons '() stream))

(define (stream->list stream)
  "Return a list of the items of STREAM."
  (reverse! (stream->reversed-list stream)))

(define (stream->vector stream)
  "Return a vector of the items of STREAM."
  (list->vector (stream->list stream)))

(define (with-length items)
  (values items (length items)))

(define (stream->reversed-list&length stream)
  "Return a list of the items of STREAM, last first, and its length."
  (with-length (stream->reversed-list stream)))

(define (stream->list&length stream)
  "Return a list of the items of STREAM, and its length."
  (with-length (stream->list stream)))
