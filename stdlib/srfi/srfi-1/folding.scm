;;; SRFI 1: folding, unfolding and mapping.

(define-module (srfi srfi-1 folding)
  #:effects computes
  #:use-module ((guile internal arguments) #:select (check-length))
  #:use-module (guile internal collect)
  #:use-module (srfi srfi-1 walking)
  #:export (fold fold-right pair-fold pair-fold-right reduce reduce-right unfold unfold-right
            list-tabulate map-shortest for-each-shortest append-map append-map! filter-map
            pair-for-each count zip concatenate concatenate!))

(define fold
  (case-lambda
    ((combine seed items)
     "Call COMBINE on each item of the lists, from the left, and on the result so far,
which starts as SEED.  Return the last result."
     (check-procedure "fold" combine)
     (check-list "fold" items)
     (let loop ((result seed) (items items))
       (if (pair? items)
           (loop (combine (car items) result) (cdr items))
           result)))
    ((combine seed first . others)
     (check-procedure "fold" combine)
     (check-lists "fold" (cons first others))
     (let loop ((result seed) (lists (cons first others)))
       (if (all-pairs? lists)
           (loop (apply combine (cars+ lists (list result))) (cdrs lists))
           result)))))

(define fold-right
  (case-lambda
    ((combine seed items)
     "Like fold, but from the right."
     (fold combine seed (reverse items)))
    ((combine seed first . others)
     (fold (lambda (row result) (apply combine (append row (list result))))
           seed
           (reverse! (apply zip first others))))))

(define (pair-fold combine seed first . others)
  "Like fold, but pass COMBINE the tails of the lists, which it may change."
  (check-procedure "pair-fold" combine)
  (let loop ((result seed) (lists (cons first others)))
    (if (all-pairs? lists)
        (let ((tails (cdrs lists)))
          (loop (apply combine (append lists (list result))) tails))
        result)))

(define (pair-fold-right combine seed first . others)
  "Like fold-right, but pass COMBINE the tails of the lists."
  (check-procedure "pair-fold-right" combine)
  (let loop ((lists (cons first others)))
    (if (all-pairs? lists)
        (apply combine (append lists (list (loop (cdrs lists)))))
        seed)))

(define (reduce combine default items)
  "Fold ITEMS with the first of them as the seed.  Return DEFAULT if there are none."
  (check-procedure "reduce" combine)
  (if (null? items) default (fold combine (car items) (cdr items))))

(define (reduce-right combine default items)
  "Like reduce, but from the right."
  (reduce combine default (reverse items)))

(define* (unfold stop? item next seed #:optional (tail (lambda (seed) '())))
  "Return a list of (ITEM seed) for SEED, (NEXT seed) and so on until STOP? holds.
It ends in (TAIL seed)."
  (let loop ((seed seed) (items '()))
    (if (stop? seed)
        (reverse! items (tail seed))
        (let ((items (cons (item seed) items)))
          (loop (next seed) items)))))

(define* (unfold-right stop? item next seed #:optional (tail '()))
  "Like unfold, but put each item in front of those before, starting from TAIL."
  (let loop ((seed seed) (items tail))
    (if (stop? seed)
        items
        (let ((items (cons (item seed) items)))
          (loop (next seed) items)))))

(define (list-tabulate n item)
  "Return a list of (ITEM i) for each i from 0 up to N."
  (unless (and (exact-integer? n) (>= n 0))
    (reject "list-tabulate" n))
  (check-length "list-tabulate" n)
  (let loop ((i (- n 1)) (items '()))
    (if (< i 0) items (loop (- i 1) (cons (item i) items)))))

(define (map-shortest proc lists)
  "Map PROC over LISTS until one ends."
  (check-lists "map" lists)
  (if (null? (cddr lists))
      (collect ((left (car lists) (cdr left)) (right (cadr lists) (cdr right)))
          (and (pair? left) (pair? right))
        (proc (car left) (car right)))
      (collect ((lists lists (cdrs lists))) (all-pairs? lists)
        (apply proc (cars lists)))))

(define (for-each-shortest proc lists)
  "Call PROC on the items of LISTS until one ends."
  (check-lists "for-each" lists)
  (if (null? (cddr lists))
      (let loop ((left (car lists)) (right (cadr lists)))
        (when (and (pair? left) (pair? right))
          (proc (car left) (car right))
          (loop (cdr left) (cdr right))))
      (let loop ((lists lists))
        (when (all-pairs? lists)
          (apply proc (cars lists))
          (loop (cdrs lists))))))

(define (map-any proc first others)
  (if (null? others) (map proc first) (map-shortest proc (cons first others))))

(define (zip first . others)
  "Return a list of the first items of the lists, one of the second, and so on."
  (map-any list first others))

(define (concatenate lists)
  "Join LISTS into a new list, which shares the last of them."
  (check-list "concatenate" lists)
  (apply append lists))

(define (concatenate! lists)
  "Join LISTS by changing their last pairs."
  (check-list "concatenate!" lists)
  (apply append! lists))

(define (append-map proc first . others)
  "Map PROC over the lists, and join the lists that it returns."
  (apply append (map-any proc first others)))

(define (append-map! proc first . others)
  "Like append-map, but change the lists that PROC returns."
  (apply append! (map-any proc first others)))

(define (filter-map proc first . others)
  "Map PROC over the lists, and keep the true results."
  (check-procedure "filter-map" proc)
  (if (null? others)
      (let loop ((items first) (results '()))
        (if (null? items)
            (reverse! results)
            (let ((result (proc (car items))))
              (loop (cdr items) (if result (cons result results) results)))))
      (delq! #f (map-shortest proc (cons first others)))))

(define (pair-for-each proc first . others)
  "Call PROC on the lists, then on their tails, and so on until one ends."
  (check-procedure "pair-for-each" proc)
  (let loop ((lists (cons first others)))
    (when (all-pairs? lists)
      (let ((tails (cdrs lists)))
        (apply proc lists)
        (loop tails)))))

(define (count test first . others)
  "Return how many items of the lists satisfy TEST."
  (check-procedure "count" test)
  (if (null? others)
      (begin
        (check-list "count" first)
        (let loop ((items first) (total 0))
          (if (pair? items)
              (loop (cdr items) (if (test (car items)) (+ total 1) total))
              total)))
      (let loop ((lists (cons first others)) (total 0))
        (if (all-pairs? lists)
            (loop (cdrs lists) (if (apply test (cars lists)) (+ total 1) total))
            total))))
