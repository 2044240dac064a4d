;;; SRFI 1: lists as sets.  Under the standard equivalences, long lists go through
;;; a hash table, so these take linear time.

(define-module (srfi srfi-1 sets)
  #:effects computes
  #:use-module (srfi srfi-1 walking)
  #:use-module (srfi srfi-1 folding)
  #:use-module (srfi srfi-1 searching)
  #:export (delete-duplicates delete-duplicates! lset<= lset= lset-adjoin
            lset-union lset-intersection lset-difference lset-xor lset-diff+intersection
            lset-union! lset-intersection! lset-difference! lset-xor! lset-diff+intersection!))

(define (hashing same? items others)
  "Return the procedures that store in and look in a table by SAME?, or #f if a table
is of no use for comparing ITEMS with OTHERS."
  (and (> (+ (length items) (length others)) 32)
       (cond ((eq? same? eq?) (cons hashq-set! hashq-ref))
             ((eq? same? eqv?) (cons hashv-set! hashv-ref))
             ((or (eq? same? equal?)
                  (and (eq? same? string=?) (every string? items) (every string? others))
                  (and (eq? same? =) (every exact-integer? items) (every exact-integer? others)))
              (cons hash-set! hash-ref))
             (else #f))))

(define (table-of items access)
  (let ((table (make-hash-table)))
    (for-each (lambda (item) ((car access) table item #t)) items)
    table))

(define (membership same? candidates set)
  "Return a predicate that tells which of CANDIDATES are in SET."
  (let ((access (hashing same? candidates set)))
    (if access
        (let ((table (table-of set access)))
          (lambda (item) ((cdr access) table item)))
        (lambda (item) (any (lambda (member) (same? item member)) set)))))

(define (adjoin-all same? set items)
  "Put in front of SET, one by one, the ITEMS that it lacks."
  (let* ((access (hashing same? items set))
         (table (and access (table-of set access))))
    (define (new? item set)
      (if access
          (and (not ((cdr access) table item))
               (begin ((car access) table item #t) #t))
          (not (any (lambda (member) (same? member item)) set))))
    (fold (lambda (item set) (if (new? item set) (cons item set) set))
          set items)))

(define* (delete-duplicates items #:optional (same? equal?))
  "Return a list of ITEMS without those that are SAME? as an earlier one."
  (check-procedure "delete-duplicates" same?)
  (check-list "delete-duplicates" items)
  (reverse! (adjoin-all same? '() items)))

(define delete-duplicates! delete-duplicates)

(define (subset? same? small large)
  (or (eq? small large)
      (and (every (membership same? small large) small) #t)))

(define (lset<= same? . sets)
  "Return #t if each of SETS is a subset of the next."
  (check-procedure "lset<=" same?)
  (or (null? sets)
      (every (lambda (a b) (subset? same? a b)) sets (cdr sets))))

(define (reversed same?)
  (if (memq same? (list eq? eqv? equal? string=? =))
      same?
      (lambda (a b) (same? b a))))

(define (lset= same? . sets)
  "Return #t if SETS all have the same members."
  (check-procedure "lset=" same?)
  (or (null? sets)
      (every (lambda (a b) (and (subset? same? a b) (subset? (reversed same?) b a)))
             sets (cdr sets))))

(define (lset-adjoin same? set . items)
  "Return SET with those of ITEMS that it lacks in front."
  (check-procedure "lset-adjoin" same?)
  (adjoin-all same? set items))

(define (lset-union same? . sets)
  "Return the members of any of SETS."
  (check-procedure "lset-union" same?)
  (fold (lambda (set union) (if (null? union) set (adjoin-all same? union set)))
        '() sets))

(define (lset-intersection same? set . others)
  "Return the members of SET that are in all the OTHERS."
  (check-procedure "lset-intersection" same?)
  (fold (lambda (other kept) (filter (membership same? kept other) kept))
        set others))

(define (lset-difference same? set . others)
  "Return the members of SET that are in none of the OTHERS."
  (check-procedure "lset-difference" same?)
  (fold (lambda (other kept) (remove (membership same? kept other) kept))
        set others))

(define (lset-diff+intersection same? set . others)
  "Return the members of SET that are in none of the OTHERS, and those that are in some."
  (check-procedure "lset-diff+intersection" same?)
  (partition (negate (membership same? set (concatenate others))) set))

(define (lset-xor same? . sets)
  "Return the members of an odd number of SETS."
  (check-procedure "lset-xor" same?)
  (reduce (lambda (set result)
            (append (lset-difference same? set result) (lset-difference same? result set)))
          '() sets))

(define lset-union! lset-union)
(define lset-intersection! lset-intersection)
(define lset-difference! lset-difference)
(define lset-xor! lset-xor)
(define lset-diff+intersection! lset-diff+intersection)
