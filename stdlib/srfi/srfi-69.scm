;;; SRFI 69: hash tables that carry their equivalence.

(define-module (srfi srfi-69)
  #:effects computes
  #:use-module (srfi srfi-9)
  #:use-module ((srfi srfi-1) #:select (find))
  #:export (alist->hash-table hash-table-equivalence-function hash-table-hash-function
            hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete!
            hash-table-exists? hash-table-update! hash-table-update!/default hash-table-size
            hash-table-keys hash-table-values hash-table-walk hash-table-fold hash-table->alist
            hash-table-copy hash-table-merge! string-ci-hash hash-by-identity)
  #:replace (make-hash-table hash-table? hash)
  #:re-export (string-hash))

(define* (hash key #:optional (size most-positive-fixnum))
  "Return an integer below SIZE, which is the same for keys that are equal?."
  ((@ (guile) hash) key size))

(define* (hash-by-identity key #:optional (size most-positive-fixnum))
  "Return an integer below SIZE, which is the same for keys that are eq?."
  (hashq key size))

(define string-ci-hash string-hash-ci)

;; HASHER and SEARCH are what the hashx procedures take.
(define-record-type srfi-69:hash-table
  (wrap entries hasher search weakness equivalence-function hash-function)
  hash-table?
  (entries entries)
  (hasher hasher)
  (search search)
  (weakness weakness)
  (equivalence-function hash-table-equivalence-function)
  (hash-function hash-table-hash-function))

(define (make-entries weakness)
  (case weakness
    ((#f) ((@ (guile) make-hash-table)))
    ((key) (make-weak-key-hash-table))
    ((value) (make-weak-value-hash-table))
    ((key-or-value) (make-doubly-weak-hash-table))
    (else (error "Invalid weak hash table type" weakness))))

(define (default-hash same?)
  (cond ((eq? same? eq?) hashq)
        ((eq? same? eqv?) hashv)
        ((eq? same? string=?) string-hash)
        ((eq? same? string-ci=?) string-ci-hash)
        (else (@ (guile) hash))))

(define* (make-hash-table #:optional (same? equal?) (hash-function (default-hash same?))
                          #:key weak #:rest size)
  "Return a new table whose keys are compared by SAME? and hashed by HASH-FUNCTION, which
takes a key and a size.  WEAK is #f, key, value or key-or-value."
  (define (table hasher search)
    (wrap (make-entries weak) hasher search weak same? hash-function))
  (cond ((eq? same? eq?) (table hashq assq))
        ((eq? same? eqv?) (table hashv assv))
        ((or (eq? same? equal?) (eq? same? string=?)) (table (@ (guile) hash) assoc))
        (else (table hash-function
                     (lambda (key alist) (find (lambda (entry) (same? key (car entry))) alist))))))

(define (alist->hash-table alist . options)
  "Return a table of the entries of ALIST, the first for each key.  OPTIONS are as for
make-hash-table."
  (let ((table (apply make-hash-table options)))
    (for-each (lambda (entry)
                (unless (hash-table-exists? table (car entry))
                  (hash-table-set! table (car entry) (cdr entry))))
              alist)
    table))

(define absent (list 'absent))

(define (hash-table-ref/default table key default)
  "Return the value of KEY in TABLE, or DEFAULT."
  (hashx-ref (hasher table) (search table) (entries table) key default))

(define* (hash-table-ref table key #:optional missing)
  "Return the value of KEY in TABLE.  If it has none, call MISSING or raise an error."
  (let ((value (hash-table-ref/default table key absent)))
    (cond ((not (eq? value absent)) value)
          (missing (missing))
          (else (error "Key not in table" key table)))))

(define (hash-table-exists? table key)
  "Return #t if KEY has a value in TABLE."
  (not (eq? (hash-table-ref/default table key absent) absent)))

(define (hash-table-set! table key value)
  "Give KEY the VALUE in TABLE."
  (hashx-set! (hasher table) (search table) (entries table) key value)
  *unspecified*)

(define (hash-table-delete! table key)
  "Remove KEY from TABLE."
  (hashx-remove! (hasher table) (search table) (entries table) key)
  *unspecified*)

(define* (hash-table-update! table key change #:optional missing)
  "Give KEY in TABLE the result of CHANGE on what hash-table-ref gives."
  (hash-table-set! table key (change (hash-table-ref table key missing))))

(define (hash-table-update!/default table key change default)
  "Give KEY in TABLE the result of CHANGE on its value, or on DEFAULT."
  (hash-table-set! table key (change (hash-table-ref/default table key default))))

(define (hash-table-size table)
  "Return the number of entries in TABLE."
  ((@@ (guile hash-tables) %hash-size) (entries table)))

(define (hash-table-fold table combine seed)
  "Call COMBINE on each key and value of TABLE and on the result so far, which starts as SEED."
  (hash-fold combine seed (entries table)))

(define (hash-table-walk table proc)
  "Call PROC on each key and value of TABLE."
  (hash-for-each proc (entries table)))

(define (hash-table->alist table)
  "Return an association list of the entries of TABLE."
  (hash-map->list cons (entries table)))

(define (hash-table-keys table)
  "Return a list of the keys of TABLE."
  (hash-map->list (lambda (key value) key) (entries table)))

(define (hash-table-values table)
  "Return a list of the values of TABLE."
  (hash-map->list (lambda (key value) value) (entries table)))

(define (hash-table-merge! table other)
  "Put the entries of OTHER in TABLE, and return it."
  (hash-table-walk other (lambda (key value) (hash-table-set! table key value)))
  table)

(define (hash-table-copy table)
  "Return a new table with the entries and equivalence of TABLE."
  (hash-table-merge! (make-hash-table (hash-table-equivalence-function table)
                                      (hash-table-hash-function table)
                                      #:weak (weakness table))
                     table))
