;;; Hash tables from association lists.  Of two entries for a key, the first counts.

(define-module (ice-9 hash-table)
  #:effects computes
  #:export (alist->hash-table alist->hashq-table alist->hashv-table alist->hashx-table))

(define (fill add! alist)
  (let ((table (make-hash-table)))
    (for-each (lambda (entry) (add! table (car entry) (cdr entry))) alist)
    table))

(define (alist->hash-table alist)
  "Return a hash table of the entries of ALIST, by equal?."
  (fill hash-create-handle! alist))

(define (alist->hashq-table alist)
  "Return a hash table of the entries of ALIST, by eq?."
  (fill hashq-create-handle! alist))

(define (alist->hashv-table alist)
  "Return a hash table of the entries of ALIST, by eqv?."
  (fill hashv-create-handle! alist))

(define (alist->hashx-table hasher search alist)
  "Return a hash table of the entries of ALIST, for hashx-ref with HASHER and SEARCH."
  (fill (lambda (table key value) (hashx-create-handle! hasher search table key value))
        alist))
