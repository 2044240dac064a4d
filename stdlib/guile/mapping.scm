;;; Applying a procedure across lists.

(define-module (guile mapping)
  #:effects computes
  #:use-module (guile internal arguments)
  #:use-module (guile internal collect)
  #:export (map map-in-order for-each filter filter! and-map or-map iota))

(define (check-list who items)
  (if (not (list? items))
      (scm-error 'wrong-type-arg who "Not a list: ~S" (list items) #f)))

(define (check-lengths who first others)
  (let ((expected (length first)))
    (let loop ((others others))
      (cond ((null? others) #t)
            ((eqv? (length (car others)) expected) (loop (cdr others)))
            (else (scm-error 'wrong-type-arg who "List of wrong length: ~S"
                             (list (car others)) #f))))))

(define (cars lists)
  (if (null? lists) '() (cons (car (car lists)) (cars (cdr lists)))))

(define (cdrs lists)
  (if (null? lists) '() (cons (cdr (car lists)) (cdrs (cdr lists)))))

(define map
  (case-lambda
    ((proc items)
     "Return the results of calling PROC, from left to right, on the items of
one or more lists of the same length."
     (check-list "map" items)
     (collect ((items items (cdr items))) (pair? items)
       (proc (car items))))
    ((proc left right)
     (check-lengths "map" left (list right))
     (collect ((left left (cdr left)) (right right (cdr right))) (pair? left)
       (proc (car left) (car right))))
    ((proc first . others)
     (check-lengths "map" first others)
     (collect ((lists (cons first others) (cdrs lists))) (pair? (car lists))
       (apply proc (cars lists))))))

(define map-in-order map)

(define for-each
  (case-lambda
    ((proc items)
     "Call PROC, from left to right, on the items of one or more lists of the
same length."
     (check-list "for-each" items)
     (let loop ((items items))
       (if (pair? items)
           (begin (proc (car items))
                  (loop (cdr items))))))
    ((proc left right)
     (check-lengths "for-each" left (list right))
     (let loop ((left left) (right right))
       (if (pair? left)
           (begin (proc (car left) (car right))
                  (loop (cdr left) (cdr right))))))
    ((proc first . others)
     (check-lengths "for-each" first others)
     (let loop ((lists (cons first others)))
       (if (pair? (car lists))
           (begin (apply proc (cars lists))
                  (loop (cdrs lists))))))))

(define (check-filter-arguments who keep? items)
  (cond ((not (procedure? keep?)) (wrong-type-argument who 1 keep?))
        ((not (list? items)) (wrong-type-argument who 2 items))))

(define (filter keep? items)
  "Return a new list of the ITEMS that satisfy KEEP?, in order."
  (check-filter-arguments "filter" keep? items)
  (let loop ((items items) (kept '()))
    (cond ((not (pair? items)) (reverse! kept))
          ((keep? (car items)) (loop (cdr items) (cons (car items) kept)))
          (else (loop (cdr items) kept)))))

(define (filter! keep? items)
  "Splice out of ITEMS those that do not satisfy KEEP?, and return the list."
  (check-filter-arguments "filter!" keep? items)
  (let ((head (cons #f items)))
    (let loop ((last head))
      (let ((next (cdr last)))
        (cond ((not (pair? next)) (cdr head))
              ((keep? (car next)) (loop next))
              (else (set-cdr! last (cdr next))
                    (loop last)))))))

(define (and-map proc items)
  "Call PROC on ITEMS until it returns #f.  Return its last result, or #t."
  (let loop ((result #t) (items items))
    (if (and result (not (null? items)))
        (loop (proc (car items)) (cdr items))
        result)))

(define (or-map proc items)
  "Return the first true result of calling PROC on ITEMS, or #f."
  (and (not (null? items))
       (or (proc (car items))
           (or-map proc (cdr items)))))

(define* (iota count #:optional (start 0) (step 1))
  "Return a list of COUNT numbers: START, then each STEP more than the one before."
  (unless (and (integer? count) (>= count 0))
    (scm-error 'wrong-type-arg "iota" "Wrong type argument: ~S" (list count) (list count)))
  (check-length "iota" count)
  (let ((numbers (make-list (inexact->exact count) #f)))
    (do ((place numbers (cdr place))
         (index 0 (+ index 1)))
        ((null? place) numbers)
      (set-car! place (+ start (* index step))))))
