;;; Counts the points of a grid by how soon they leave the Mandelbrot set.

(define (escape-time cx cy limit)
  (let loop ((x 0.0) (y 0.0) (n 0))
    (if (or (= n limit) (> (+ (* x x) (* y y)) 4.0))
        n
        (loop (+ (- (* x x) (* y y)) cx) (+ (* 2.0 x y) cy) (+ n 1)))))

(define (main side)
  (let ((counts (make-vector 9 0))
        (step (/ 3.0 side)))
    (do ((row 0 (+ row 1)))
        ((= row side))
      (do ((column 0 (+ column 1)))
          ((= column side))
        (let ((band (quotient (escape-time (- (* column step) 2.0) (- (* row step) 1.5) 64) 8)))
          (vector-set! counts band (+ 1 (vector-ref counts band))))))
    (write counts)
    (newline)))

(main (string->number (cadr (command-line))))
