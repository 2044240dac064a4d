;;; Applying a procedure across arrays, always in row-major order.

(define-module (guile array-mapping)
  #:export (array-for-each array-map! array-map-in-order! array-index-map!
            array-slice-for-each array-slice-for-each-in-order))

(define (count-up limit proc)
  (do ((k 0 (+ k 1))) ((= k limit))
    (proc k)))

(define (on-items proc views)
  "Return a procedure of K that applies PROC to element K of each of VIEWS."
  (case (length views)
    ((1) (let ((a (car views)))
           (lambda (k) (proc (%element a k)))))
    ((2) (let ((a (car views)) (b (cadr views)))
           (lambda (k) (proc (%element a k) (%element b k)))))
    (else (lambda (k)
            (apply proc (map (lambda (view) (%element view k)) views))))))

(define (array-for-each proc array . others)
  "Call PROC on each element of ARRAY, with the elements that OTHERS have at the
same indices."
  (let ((views (%windows "array-for-each" (cons array others))))
    (count-up (%size (car views)) (on-items proc views))))

(define (array-map! target proc . sources)
  "Make each element of TARGET what PROC returns for the elements that SOURCES
have at the same indices."
  (let* ((views (%windows "array-map!" (cons target sources)))
         (target (car views))
         (compute (on-items proc (cdr views))))
    (count-up (%size target)
              (lambda (k) (%array-map! target k (compute k))))))

(define array-map-in-order! array-map!)

(define (array-index-map! array proc)
  "Make each element of ARRAY what PROC returns for its indices."
  (let ((view (car (%windows "array-index-map!" (list array)))))
    (count-up (%size view)
              (lambda (k)
                (%array-map! view k (apply proc (%indices view k)))))))

(define (array-slice-for-each rank proc . arrays)
  "Call PROC on the slices of ARRAYS at each index of their first RANK
dimensions, which they must have in common."
  (count-up (%array-slice-for-each rank arrays)
            (lambda (k)
              (apply proc (map (lambda (array) (%cell array rank k)) arrays)))))

(define array-slice-for-each-in-order array-slice-for-each)
