;;; Sorting and merging.  Every sort is stable: a merge sort on a vector of the items.

(define-module (guile sorting)
  #:effects computes
  #:use-module (guile internal arguments)
  #:export (sort sort! stable-sort stable-sort! sort-list sort-list!
            restricted-vector-sort! sorted? merge merge!))

(define (insertion-sort! items start end less?)
  (do ((next (+ start 1) (+ next 1)))
      ((>= next end))
    (let ((item (vector-ref items next)))
      (let shift ((hole next))
        (if (and (> hole start) (less? item (vector-ref items (- hole 1))))
            (begin (vector-set! items hole (vector-ref items (- hole 1)))
                   (shift (- hole 1)))
            (vector-set! items hole item))))))

(define (merge-runs! from to start middle end less?)
  (let loop ((left start) (right middle) (out start))
    (cond ((= out end) to)
          ((and (< right end)
                (or (= left middle) (less? (vector-ref from right) (vector-ref from left))))
           (vector-set! to out (vector-ref from right))
           (loop left (+ right 1) (+ out 1)))
          (else
           (vector-set! to out (vector-ref from left))
           (loop (+ left 1) right (+ out 1))))))

(define (merge-sort! items spare start end less?)
  "Sort a range of ITEMS.  SPARE starts with the same items there, and is overwritten."
  (if (<= (- end start) 6)
      (insertion-sort! items start end less?)
      (let ((middle (quotient (+ start end) 2)))
        (merge-sort! spare items start middle less?)
        (merge-sort! spare items middle end less?)
        (merge-runs! spare items start middle end less?))))

(define (sort-fresh items less?)
  "Sort the vector ITEMS, which nothing else can see, and return it."
  (or (cond ((eq? less? <) (%sort-integers! items #f))
            ((eq? less? >) (%sort-integers! items #t))
            ((eq? less? string<?) (%sort-strings! items))
            (else #f))
      (begin (merge-sort! items (vector-copy items) 0 (vector-length items) less?)
             items)))

(define (items-of who sequence)
  "Return a new vector of the items of a list, vector or other one-dimensional array."
  (cond ((list? sequence) (list->vector sequence))
        ((vector? sequence) (vector-copy sequence))
        ((and (array? sequence) (= (array-rank sequence) 1)) (list->vector (array->list sequence)))
        (else (wrong-type-argument who 1 sequence))))

(define (store! sequence items)
  "Replace the items of SEQUENCE by those of the vector ITEMS, and return it."
  (cond ((vector? sequence) (vector-copy! sequence 0 items))
        ((list? sequence)
         (do ((pair sequence (cdr pair)) (index 0 (+ index 1)))
             ((null? pair))
           (set-car! pair (vector-ref items index))))
        (else
         (let ((base (caar (array-shape sequence))))
           (array-index-map! sequence (lambda (index) (vector-ref items (- index base)))))))
  sequence)

(define (sort sequence less?)
  "Return a copy of SEQUENCE, a list or vector, in the order LESS?.  Items that are
level stay in their order."
  (let ((items (sort-fresh (items-of "sort" sequence) less?)))
    (cond ((vector? sequence) items)
          ((or (pair? sequence) (null? sequence)) (vector->list items))
          (else (store! (make-typed-array (array-type sequence) *unspecified*
                                          (car (array-shape sequence)))
                        items)))))

(define (sort! sequence less?)
  "Like sort, but change SEQUENCE, and return it."
  (store! sequence (sort-fresh (items-of "sort!" sequence) less?)))

(define stable-sort sort)
(define stable-sort! sort!)

(define (sort-list items less?)
  "Like sort, for a list only."
  (if (list? items) (sort items less?) (wrong-type-argument "sort-list" 1 items)))

(define (sort-list! items less?)
  "Like sort!, for a list only."
  (if (list? items) (sort! items less?) (wrong-type-argument "sort-list!" 1 items)))

(define (restricted-vector-sort! items less? start end)
  "Sort the vector ITEMS from START up to END."
  (vector-copy! items start (sort-fresh (vector-copy items start end) less?)))

(define (sorted? sequence less?)
  "Return #t if no item of SEQUENCE is LESS? than the one before it."
  (let ((items (items-of "sorted?" sequence)))
    (let loop ((index 1))
      (or (>= index (vector-length items))
          (and (not (less? (vector-ref items index) (vector-ref items (- index 1))))
               (loop (+ index 1)))))))

(define (check-merged who left right)
  (unless (list? left) (wrong-type-argument who 1 left))
  (unless (list? right) (wrong-type-argument who 2 right)))

(define (merge left right less?)
  "Merge two lists that are in the order LESS?.  Of level items, LEFT's come first."
  (check-merged "merge" left right)
  (let loop ((left left) (right right) (merged '()))
    (cond ((null? left) (reverse! merged right))
          ((null? right) (reverse! merged left))
          ((less? (car right) (car left)) (loop left (cdr right) (cons (car right) merged)))
          (else (loop (cdr left) right (cons (car left) merged))))))

(define (merge! left right less?)
  "Like merge, but reuse the pairs of the lists."
  (check-merged "merge!" left right)
  (let ((head (list #f)))
    (let loop ((last head) (left left) (right right))
      (cond ((null? left) (set-cdr! last right))
            ((null? right) (set-cdr! last left))
            ((less? (car right) (car left)) (set-cdr! last right) (loop right left (cdr right)))
            (else (set-cdr! last left) (loop left (cdr left) right))))
    (cdr head)))
