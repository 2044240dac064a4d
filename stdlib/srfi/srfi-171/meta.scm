;;; SRFI 171: what transducers are made from.

(define-module (srfi srfi-171 meta)
  #:use-module (rnrs bytevectors)
  #:use-module (srfi srfi-9)
  #:export (bytevector-u8-reduce ensure-reduced generator-reduce list-reduce port-reduce
            preserving-reduced reduced reduced? string-reduce unreduce vector-reduce))

(define-record-type <reduced> (reduced value) reduced? (value unreduce))

(define (ensure-reduced value)
  "Return VALUE marked as the last of a reduction, unless it is so already."
  (if (reduced? value) value (reduced value)))

(define (preserving-reduced reducer)
  "Return a reducer whose early end outlasts one inner reduction."
  (lambda (result item)
    (let ((next (reducer result item)))
      (if (reduced? next) (reduced next) next))))

(define-syntax-rule (reducing reducer seed (cursor start step) end? item)
  (let loop ((result seed) (cursor start))
    (if end?
        result
        (let ((next (reducer result item)))
          (if (reduced? next) (unreduce next) (loop next step))))))

(define (list-reduce reducer seed items)
  "Fold the list ITEMS into SEED with REDUCER, until that gives a reduced value."
  (reducing reducer seed (rest items (cdr rest)) (null? rest) (car rest)))

(define (vector-reduce reducer seed items)
  "As list-reduce, for a vector."
  (reducing reducer seed (i 0 (+ i 1)) (= i (vector-length items)) (vector-ref items i)))

(define (string-reduce reducer seed text)
  "As list-reduce, for a string."
  (reducing reducer seed (i 0 (+ i 1)) (= i (string-length text)) (string-ref text i)))

(define (bytevector-u8-reduce reducer seed bytes)
  "As list-reduce, for a bytevector."
  (reducing reducer seed (i 0 (+ i 1)) (= i (bytevector-length bytes)) (bytevector-u8-ref bytes i)))

(define (generator-reduce reducer seed generator)
  "As list-reduce, for the values of the thunk GENERATOR up to an end-of-file object."
  (reducing reducer seed (item (generator) (generator)) (eof-object? item) item))

(define (port-reduce reducer seed reader port)
  "As list-reduce, for what READER reads from PORT."
  (generator-reduce reducer seed (lambda () (reader port))))
