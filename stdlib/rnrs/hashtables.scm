;;; R6RS: hash tables.  Each wraps one of the core's, and knows its own equivalence.

(define-module (rnrs hashtables)
  #:use-module (rnrs internal violations)
  #:use-module ((srfi srfi-1) #:select (find))
  #:use-module (srfi srfi-9)
  #:export (make-eq-hashtable make-eqv-hashtable make-hashtable hashtable? hashtable-size
            hashtable-ref hashtable-set! hashtable-delete! hashtable-contains?
            hashtable-update! hashtable-copy hashtable-clear! hashtable-keys hashtable-entries
            hashtable-equivalence-function hashtable-hash-function hashtable-mutable?
            equal-hash)
  #:re-export (string-hash (string-hash-ci . string-ci-hash) symbol-hash))

(define-record-type r6rs:hashtable
  (wrap entries mutable? hash same? finder storer remover)
  hashtable?
  (entries entries-of)
  (mutable? hashtable-mutable?)
  (hash hashtable-hash-function)
  (same? hashtable-equivalence-function)
  (finder finder-of)
  (storer storer-of)
  (remover remover-of))

(define* (make-eq-hashtable #:optional capacity)
  "Return an empty table whose keys are compared with `eq?'."
  (wrap (make-hash-table) #t #f eq? hashq-get-handle hashq-set! hashq-remove!))

(define* (make-eqv-hashtable #:optional capacity)
  "Return an empty table whose keys are compared with `eqv?'."
  (wrap (make-hash-table) #t #f eqv? hashv-get-handle hashv-set! hashv-remove!))

(define* (make-hashtable hash same? #:optional capacity)
  "Return an empty table whose keys are compared with SAME?.  HASH must give the same
integer for keys that are the same."
  (define (hasher key size)
    (modulo (hash key) size))
  (define (search key chain)
    (find (lambda (entry) (same? key (car entry))) chain))
  (unless (and (procedure? hash) (procedure? same?))
    (assertion-violation 'make-hashtable "expected two procedures" hash same?))
  (if (and (eq? hash equal-hash) (eq? same? equal?))
      (wrap (make-hash-table) #t hash same? hash-get-handle hash-set! hash-remove!)
      (wrap (make-hash-table) #t hash same?
            (lambda (entries key) (hashx-get-handle hasher search entries key))
            (lambda (entries key value) (hashx-set! hasher search entries key value))
            (lambda (entries key) (hashx-remove! hasher search entries key)))))

(define (equal-hash x)
  "Return an integer that is the same for values that are `equal?'."
  (hash x #x7fffffff))

(define (entry table key)
  ((finder-of table) (entries-of table) key))

(define (changeable-entries who table)
  (unless (hashtable-mutable? table)
    (assertion-violation who "the hashtable is immutable" table))
  (entries-of table))

(define (hashtable-size table)
  "Return the number of keys in TABLE."
  ((@@ (guile hash-tables) %hash-size) (entries-of table)))

(define (hashtable-ref table key default)
  "Return the value of KEY in TABLE, or DEFAULT."
  (let ((found (entry table key)))
    (if found (cdr found) default)))

(define (hashtable-contains? table key)
  "Return #t if KEY has a value in TABLE."
  (pair? (entry table key)))

(define (hashtable-set! table key value)
  "Give KEY the VALUE in TABLE."
  ((storer-of table) (changeable-entries 'hashtable-set! table) key value)
  *unspecified*)

(define (hashtable-delete! table key)
  "Remove KEY from TABLE."
  ((remover-of table) (changeable-entries 'hashtable-delete! table) key)
  *unspecified*)

(define (hashtable-update! table key proc default)
  "Give KEY in TABLE the result of PROC on its value, or on DEFAULT if it has none."
  (changeable-entries 'hashtable-update! table)
  (hashtable-set! table key (proc (hashtable-ref table key default))))

(define* (hashtable-clear! table #:optional capacity)
  "Remove all the keys from TABLE."
  (hash-clear! (changeable-entries 'hashtable-clear! table))
  *unspecified*)

(define* (hashtable-copy table #:optional mutable?)
  "Return a copy of TABLE, which can be changed only if MUTABLE? is true."
  (let ((entries (make-hash-table))
        (store! (storer-of table)))
    (hash-for-each (lambda (key value) (store! entries key value)) (entries-of table))
    (wrap entries (->bool mutable?) (hashtable-hash-function table)
          (hashtable-equivalence-function table) (finder-of table) store! (remover-of table))))

(define (column table pick)
  (list->vector (hash-map->list pick (entries-of table))))

(define (hashtable-keys table)
  "Return a vector of the keys of TABLE."
  (column table (lambda (key value) key)))

(define (hashtable-entries table)
  "Return two vectors: the keys of TABLE, and their values."
  (values (hashtable-keys table) (column table (lambda (key value) value))))
