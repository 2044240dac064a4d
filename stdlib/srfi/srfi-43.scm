;;; SRFI 43: the vector library.  Procedures that it calls get the index first.

(define-module (srfi srfi-43)
  #:effects computes
  #:use-module (guile internal arguments)
  #:export (vector-unfold vector-unfold-right vector-reverse-copy vector-append vector-concatenate
            vector-empty? vector= vector-fold vector-fold-right vector-map vector-map!
            vector-for-each vector-count vector-index vector-index-right vector-skip
            vector-skip-right vector-binary-search vector-any vector-every vector-swap!
            vector-reverse! vector-reverse-copy! reverse-vector->list reverse-list->vector)
  #:replace (vector-copy list->vector)
  #:re-export (make-vector vector vector? vector-ref vector-set! vector-length vector-fill!
               vector-copy! vector->list))

(define (common-length who proc vectors)
  "Check the arguments of WHO, and return the length of the shortest of VECTORS."
  (unless (procedure? proc)
    (wrong-type-argument who 1 proc "procedure"))
  (apply min (map vector-length vectors)))

;; Calls PROC on the leading arguments and on the items of VECTORS at INDEX.
(define-syntax-rule (call-at index vectors proc leading ...)
  (if (null? (cdr vectors))
      (proc leading ... (vector-ref (car vectors) index))
      (apply proc leading ... (items-at index vectors))))

(define (items-at index vectors)
  (map (lambda (items) (vector-ref items index)) vectors))

(define (unfold! items proc start end step seeds)
  (let loop ((index start) (seeds seeds))
    (if (= index end)
        items
        (call-with-values (lambda () (apply proc index seeds))
          (lambda (item . seeds)
            (vector-set! items index item)
            (loop (+ index step) seeds))))))

(define (vector-unfold proc size . seeds)
  "Return a vector of SIZE items.  PROC takes an index and SEEDS, and returns the item
and the next seeds."
  (unfold! (make-vector size) proc 0 size 1 seeds))

(define (vector-unfold-right proc size . seeds)
  "Like vector-unfold, but from the last index down."
  (unfold! (make-vector size) proc (- size 1) -1 -1 seeds))

(define* (vector-copy items #:optional (start 0) (end (vector-length items)) (fill *unspecified*))
  "Return a new vector of ITEMS from START up to END, with FILL for those past its end."
  (let ((copy (make-vector (- end start) fill)))
    (vector-copy! copy 0 items start (min end (vector-length items)))
    copy))

(define (vector-reverse-copy items . range)
  "Like vector-copy, but in reverse order."
  (list->vector (apply reverse-vector->list items range)))

(define (vector-concatenate vectors)
  "Return a new vector of the items of the list VECTORS."
  (let ((joined (make-vector (apply + (map vector-length vectors)))))
    (let loop ((vectors vectors) (at 0))
      (if (null? vectors)
          joined
          (begin (vector-copy! joined at (car vectors))
                 (loop (cdr vectors) (+ at (vector-length (car vectors)))))))))

(define (vector-append . vectors)
  "Return a new vector of the items of VECTORS."
  (vector-concatenate vectors))

(define (vector-empty? items)
  "Return #t if the vector ITEMS has none."
  (zero? (vector-length items)))

(define (vector= same? . vectors)
  "Return #t if each of VECTORS has the length of the next, and items that are SAME?."
  (or (null? vectors)
      (null? (cdr vectors))
      (and (= (vector-length (car vectors)) (vector-length (cadr vectors)))
           (vector-every same? (car vectors) (cadr vectors))
           (apply vector= same? (cdr vectors)))))

(define (fold-range combine seed vectors start end step)
  (let loop ((index start) (result seed))
    (if (= index end)
        result
        (loop (+ index step) (call-at index vectors combine index result)))))

(define (vector-fold combine seed first . others)
  "Call COMBINE on each index, the result so far, which starts as SEED, and the items there."
  (let ((vectors (cons first others)))
    (fold-range combine seed vectors 0 (common-length "vector-fold" combine vectors) 1)))

(define (vector-fold-right combine seed first . others)
  "Like vector-fold, but from the last index down."
  (let ((vectors (cons first others)))
    (fold-range combine seed vectors (- (common-length "vector-fold-right" combine vectors) 1) -1 -1)))

(define (map-into! target proc vectors size)
  (do ((index 0 (+ index 1)))
      ((= index size))
    (vector-set! target index (call-at index vectors proc index))))

(define (vector-map proc first . others)
  "Return a vector of the results of PROC on each index and the items there."
  (let* ((vectors (cons first others))
         (results (make-vector (common-length "vector-map" proc vectors))))
    (map-into! results proc vectors (vector-length results))
    results))

(define (vector-map! proc first . others)
  "Like vector-map, but store the results in FIRST."
  (let ((vectors (cons first others)))
    (map-into! first proc vectors (common-length "vector-map!" proc vectors))))

(define (vector-for-each proc first . others)
  "Call PROC on each index and the items there, in order."
  (let* ((vectors (cons first others))
         (size (common-length "vector-for-each" proc vectors)))
    (do ((index 0 (+ index 1)))
        ((= index size))
      (call-at index vectors proc index))))

(define (vector-count test first . others)
  "Return for how many indices, with the items there, TEST is true."
  (let* ((vectors (cons first others))
         (size (common-length "vector-count" test vectors)))
    (do ((index 0 (+ index 1))
         (count 0 (if (call-at index vectors test index) (+ count 1) count)))
        ((= index size) count))))

(define (search who test vectors wanted step)
  "Return the first index, going by STEP, where the truth of TEST is WANTED, or #f."
  (let ((size (common-length who test vectors)))
    (let loop ((index (if (= step 1) 0 (- size 1))))
      (cond ((not (< -1 index size)) #f)
            ((eq? wanted (and (call-at index vectors test) #t)) index)
            (else (loop (+ index step)))))))

(define (vector-index test first . others)
  "Return the first index where the items satisfy TEST, or #f."
  (search "vector-index" test (cons first others) #t 1))

(define (vector-index-right test first . others)
  "Return the last index where the items satisfy TEST, or #f."
  (search "vector-index-right" test (cons first others) #t -1))

(define (vector-skip test first . others)
  "Return the first index where the items do not satisfy TEST, or #f."
  (search "vector-skip" test (cons first others) #f 1))

(define (vector-skip-right test first . others)
  "Return the last index where the items do not satisfy TEST, or #f."
  (search "vector-skip-right" test (cons first others) #f -1))

(define* (vector-binary-search items value compare #:optional (start 0) (end (vector-length items)))
  "Return an index of VALUE in the sorted ITEMS, or #f.  (COMPARE item VALUE) is negative,
zero or positive as the item is before, level with or after it."
  (unless (vector? items)
    (wrong-type-argument "vector-binary-search" 1 items "vector"))
  (and (< start end)
       (let* ((middle (quotient (+ start end) 2))
              (order (compare (vector-ref items middle) value)))
         (cond ((zero? order) middle)
               ((negative? order) (vector-binary-search items value compare (+ middle 1) end))
               (else (vector-binary-search items value compare start middle))))))

(define (vector-any test first . others)
  "Return the first true result of TEST on the items at an index, or #f."
  (let* ((vectors (cons first others))
         (last (- (common-length "vector-any" test vectors) 1)))
    (let loop ((index 0))
      (cond ((> index last) #f)
            ((= index last) (call-at index vectors test))
            (else (or (call-at index vectors test) (loop (+ index 1))))))))

(define (vector-every test first . others)
  "Call TEST on the items at each index until it returns #f.  Return its last result, or #t."
  (let* ((vectors (cons first others))
         (last (- (common-length "vector-every" test vectors) 1)))
    (let loop ((index 0))
      (cond ((> index last) #t)
            ((= index last) (call-at index vectors test))
            (else (and (call-at index vectors test) (loop (+ index 1))))))))

(define (vector-swap! items i j)
  "Exchange the ITEMS at I and J."
  (let ((item (vector-ref items i)))
    (vector-set! items i (vector-ref items j))
    (vector-set! items j item)))

(define* (vector-reverse! items #:optional (start 0) (end (vector-length items)))
  "Reverse ITEMS in place, from START up to END."
  (vector-reverse-copy! items start items start end))

(define (vector-reverse-copy! target at source . range)
  "Like vector-copy!, but in reverse order."
  (vector-copy! target at (apply vector-reverse-copy source range)))

(define (reverse-vector->list items . range)
  "Like vector->list, but in reverse order."
  (reverse! (apply vector->list items range)))

(define (list->vector items . range)
  "Return a new vector of the list ITEMS, or of those from a start up to an end."
  (apply (@ (guile) vector-copy) ((@ (guile) list->vector) items) range))

(define (reverse-list->vector items . range)
  "Like list->vector, but in reverse order."
  (apply vector-reverse-copy (list->vector items) range))
