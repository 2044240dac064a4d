;;; SRFI 171: transducers.

(define-module (srfi srfi-171)
  #:use-module ((rnrs hashtables) #:select (hashtable-ref hashtable?))
  #:use-module ((srfi srfi-69) #:prefix table:)
  #:use-module (srfi srfi-171 meta)
  #:export (bytevector-u8-transduce generator-transduce list-transduce port-transduce
            string-transduce vector-transduce
            rany rcons rcount reverse-rcons revery
            tadd-between tappend-map tconcatenate tdelete-duplicates tdelete-neighbor-duplicates
            tdrop tdrop-while tenumerate tfilter tfilter-map tflatten tlog tmap tpartition
            tremove treplace tsegment ttake ttake-while))

;;; Running

(define-syntax-rule (define-transduction name reduce documentation)
  (define name
    (case-lambda
      documentation
      ((transducer reducer source) (name transducer reducer (reducer) source))
      ((transducer reducer seed source)
       (let ((step (transducer reducer)))
         (step (reduce step seed source)))))))

(define-transduction list-transduce list-reduce
  "Pass the items of the list SOURCE through TRANSDUCER to REDUCER, starting from SEED.")
(define-transduction vector-transduce vector-reduce "As list-transduce, for a vector.")
(define-transduction string-transduce string-reduce "As list-transduce, for a string.")
(define-transduction bytevector-u8-transduce bytevector-u8-reduce
  "As list-transduce, for a bytevector.")
(define-transduction generator-transduce generator-reduce
  "As list-transduce, for the values of a thunk up to an end-of-file object.")

(define port-transduce
  (case-lambda
    "As list-transduce, for what READER reads from PORT, or gives with no argument."
    ((transducer reducer reader) (generator-transduce transducer reducer reader))
    ((transducer reducer reader port) (port-transduce transducer reducer (reducer) reader port))
    ((transducer reducer seed reader port)
     (generator-transduce transducer reducer seed (lambda () (reader port))))))

;;; Reducers

(define-syntax-rule (reducer-from seed (result item) body)
  (case-lambda
    (() seed)
    ((result) result)
    ((result item) body)))

(define rcons
  (case-lambda
    "A reducer that lists the items."
    (() '())
    ((items) (reverse items))
    ((items item) (cons item items))))

(define reverse-rcons (reducer-from '() (items item) (cons item items)))
(define rcount (reducer-from 0 (count _item) (+ count 1)))

(define (rany test)
  "Return a reducer that gives the first true result of TEST, or #f."
  (reducer-from #f (_result item) (and=> (test item) reduced)))

(define (revery test)
  "Return a reducer that gives #f once TEST does, or else its last result."
  (reducer-from #t (_result item) (or (test item) (reduced #f))))

;;; Transducers that hold no items back

(define-syntax-rule (stepping (next result item) (state ...) body ...)
  "A transducer whose reducers each have their own STATE, and run BODY for an item."
  (lambda (next)
    (let (state ...)
      (case-lambda
        (() (next))
        ((result) (next result))
        ((result item) body ...)))))

(define (tmap proc)
  "Return a transducer that passes on the result of PROC for each item."
  (stepping (next result item) () (next result (proc item))))

(define (tfilter test)
  "Return a transducer that keeps the items that pass TEST."
  (stepping (next result item) () (if (test item) (next result item) result)))

(define (tremove test)
  "Return a transducer that drops the items that pass TEST."
  (tfilter (negate test)))

(define (tfilter-map proc)
  "Return a transducer that passes on the true results of PROC."
  (compose (tmap proc) (tfilter identity)))

(define (treplace mapping)
  "Return a transducer that replaces the items that MAPPING has: an association list, a
hash table or a procedure."
  (tmap (cond ((procedure? mapping) mapping)
              ((list? mapping) (lambda (item) (cdr (or (assoc item mapping) (cons #f item)))))
              ((hash-table? mapping) (lambda (item) (hash-ref mapping item item)))
              ((table:hash-table? mapping)
               (lambda (item) (table:hash-table-ref/default mapping item item)))
              ((hashtable? mapping) (lambda (item) (hashtable-ref mapping item item)))
              (else (error "Unsupported mapping in treplace" mapping)))))

(define (tdrop n)
  "Return a transducer that drops the first N items."
  (stepping (next result item) ((left n))
    (set! left (- left 1))
    (if (negative? left) (next result item) result)))

(define (tdrop-while test)
  "Return a transducer that drops items until one fails TEST."
  (stepping (next result item) ((dropping? #t))
    (set! dropping? (and dropping? (test item)))
    (if dropping? result (next result item))))

(define (ttake n)
  "Return a transducer that ends after N items."
  (stepping (next result item) ((left n))
    (set! left (- left 1))
    (let ((result (if (negative? left) result (next result item))))
      (if (positive? left) result (ensure-reduced result)))))

(define* (ttake-while test #:optional (finish (lambda (result _item) result)))
  "Return a transducer that ends at the first item that fails TEST, with what FINISH
makes of the result and that item."
  (stepping (next result item) ()
    (if (test item) (next result item) (ensure-reduced (finish result item)))))

(define tconcatenate
  (stepping (next result items) () (list-reduce (preserving-reduced next) result items)))

(define (tappend-map proc)
  "Return a transducer that passes on the items of each list that PROC gives."
  (compose (tmap proc) tconcatenate))

(define tflatten
  (stepping (next result item) ()
    (let visit ((result result) (item item))
      (if (list? item)
          (list-reduce (preserving-reduced visit) result item)
          (next result item)))))

(define* (tdelete-neighbor-duplicates #:optional (same? equal?))
  "Return a transducer that drops an item that is the SAME? as the last one kept."
  (stepping (next result item) ((kept '()))
    (cond ((and (pair? kept) (same? (car kept) item)) result)
          (else (set! kept (list item))
                (next result item)))))

(define* (tdelete-duplicates #:optional (same? equal?))
  "Return a transducer that drops an item that is the SAME? as an earlier one."
  (stepping (next result item) ((seen (table:make-hash-table same?)))
    (cond ((table:hash-table-exists? seen item) result)
          (else (table:hash-table-set! seen item #t)
                (next result item)))))

(define (tadd-between separator)
  "Return a transducer that puts SEPARATOR between the items."
  (stepping (next result item) ((started? #f))
    (let ((result (if started? (next result separator) result)))
      (set! started? #t)
      (if (reduced? result) result (next result item)))))

(define* (tenumerate #:optional (start 0))
  "Return a transducer that pairs each item with its index, counted from START."
  (stepping (next result item) ((index (- start 1)))
    (set! index (+ index 1))
    (next result (cons index item))))

(define* (tlog #:optional (log (lambda (_result item) (write item) (newline))))
  "Return a transducer that calls LOG on the result so far and each item."
  (stepping (next result item) ()
    (log result item)
    (next result item)))

;;; Transducers that gather items

(define (finish-with next result group)
  "End the reduction, after passing on the reversed list GROUP unless it is empty."
  (let ((result (if (null? group) result (next result (reverse group)))))
    (next (if (reduced? result) (unreduce result) result))))

(define (tsegment n)
  "Return a transducer that gathers the items in lists of N.  The last may be shorter."
  (unless (and (exact-integer? n) (positive? n))
    (error "argument to tsegment must be a positive integer"))
  (lambda (next)
    (let ((group '()) (size 0))
      (case-lambda
        (() (next))
        ((result) (finish-with next result group))
        ((result item)
         (let ((grown (cons item group)))
           (set! size (modulo (+ size 1) n))
           (set! group (if (zero? size) '() grown))
           (if (zero? size) (next result (reverse grown)) result)))))))

(define (tpartition key)
  "Return a transducer that gathers in lists the runs of items with an equal KEY."
  (lambda (next)
    (let ((group '()) (current #f))
      (case-lambda
        (() (next))
        ((result) (finish-with next result group))
        ((result item)
         (let* ((own (key item))
                (ends? (and (pair? group) (not (equal? own current))))
                (result (if ends? (next result (reverse group)) result)))
           (set! current own)
           (set! group (cond ((reduced? result) '())
                             (ends? (list item))
                             (else (cons item group))))
           result))))))
