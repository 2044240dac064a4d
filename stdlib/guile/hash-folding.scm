;;; Visiting the entries of a hash table.  The entries are those it had at the start,
;;; so the visiting procedure may change the table.

(define-module (guile hash-folding)
  #:effects computes
  #:use-module (guile internal arguments)
  #:export (hash-fold hash-for-each hash-for-each-handle hash-map->list hash-count))

(define (handles who proc table position)
  (unless (procedure? proc)
    (wrong-type-argument who 1 proc))
  (unless (hash-table? table)
    (wrong-type-argument who position table "hash-table"))
  ((@@ (guile hash-tables) %hash-handles) table))

(define-syntax-rule (fold-handles ((handle all) (result initial)) next)
  (let ((vector all))
    (let loop ((index 0) (result initial))
      (if (< index (vector-length vector))
          (let ((handle (vector-ref vector index)))
            (loop (+ index 1) next))
          result))))

(define (hash-fold proc seed table)
  "Call PROC on each key and value of TABLE and on the result so far, which starts as
SEED.  Return the last result."
  (fold-handles ((handle (handles "hash-fold" proc table 3)) (result seed))
    (proc (car handle) (cdr handle) result)))

(define (hash-for-each proc table)
  "Call PROC on each key and value of TABLE."
  (fold-handles ((handle (handles "hash-for-each" proc table 2)) (nothing *unspecified*))
    (begin (proc (car handle) (cdr handle)) nothing)))

(define (hash-for-each-handle proc table)
  "Call PROC on each entry of TABLE, a pair of key and value."
  (fold-handles ((handle (handles "hash-for-each-handle" proc table 2)) (nothing *unspecified*))
    (begin (proc handle) nothing)))

(define (hash-map->list proc table)
  "Return a list of the results of calling PROC on each key and value of TABLE."
  (reverse!
   (fold-handles ((handle (handles "hash-map->list" proc table 2)) (results '()))
     (cons (proc (car handle) (cdr handle)) results))))

(define (hash-count test table)
  "Return for how many keys and values of TABLE the procedure TEST is true."
  (fold-handles ((handle (handles "hash-count" test table 2)) (count 0))
    (if (test (car handle) (cdr handle)) (+ count 1) count)))
