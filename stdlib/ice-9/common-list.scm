;;; List procedures after Common Lisp's.  Sets are compared by eqv?, unless it says otherwise.

(define-module (ice-9 common-list)
  #:use-module ((srfi srfi-1) #:prefix list:)
  #:export (adjoin union intersection set-difference reduce-init reduce some every notany notevery
            count-if find-if member-if remove-if remove-if-not delete-if! delete-if-not! butlast
            and? or? has-duplicates? pick pick-mappings uniq))

(define (adjoin item set)
  "Return SET with ITEM in front, unless it has it already by eq?."
  (list:lset-adjoin eq? set item))

(define (union a b)
  "Return the members of A or B."
  (if (null? b) a (apply list:lset-adjoin eqv? b a)))

(define (intersection a b)
  "Return the members of A that are in B."
  (list:lset-intersection eqv? a b))

(define (set-difference a b)
  "Return the members of A that are not in B."
  (list:lset-difference eqv? a b))

(define (reduce-init combine seed items)
  "Call COMBINE on the result so far, which starts as SEED, and each of ITEMS."
  (list:fold (lambda (item result) (combine result item)) seed items))

(define (reduce combine items)
  "Like reduce-init, with the first of ITEMS as the seed.  Return () if there are none."
  (if (null? items) items (reduce-init combine (car items) (cdr items))))

(define some list:any)

(define (every test . lists)
  "Return #t if all the items of LISTS satisfy TEST."
  (and (apply list:every test lists) #t))

(define (notany test . lists)
  "Return #t if no items of LISTS satisfy TEST."
  (not (apply some test lists)))

(define (notevery test . lists)
  "Return #t if some items of LISTS do not satisfy TEST."
  (not (apply every test lists)))

(define count-if list:count)
(define find-if list:find)
(define member-if list:find-tail)
(define remove-if list:remove)
(define remove-if-not filter)
(define delete-if! list:remove!)
(define delete-if-not! filter!)

(define (butlast items n)
  "Return a new list of all but the last N of ITEMS."
  (when (negative? n)
    (error "negative argument to butlast" n))
  (list-head items (max 0 (- (length items) n))))

(define (and? . items)
  "Return #t if none of ITEMS is #f."
  (not (memq #f items)))

(define (or? . items)
  "Return #t if one of ITEMS is not #f."
  (and (or-map identity items) #t))

(define (has-duplicates? items)
  "Return #t if two of ITEMS are equal?."
  (< (length (list:delete-duplicates items)) (length items)))

(define (pick test items)
  "Return the ITEMS that satisfy TEST, last first."
  (reverse! (filter test items)))

(define (pick-mappings proc items)
  "Return the true results of PROC on ITEMS, last first."
  (reverse! (list:filter-map proc items)))

(define (uniq items)
  "Return ITEMS without those that are eq? to an earlier one."
  (list:delete-duplicates items eq?))
