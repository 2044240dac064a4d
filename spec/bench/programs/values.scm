;;; apply, rest and keyword arguments, case-lambda and multiple values.

(use-modules (srfi srfi-1) (srfi srfi-11) (ice-9 receive))

(define (extended-gcd a b)
  (if (zero? b)
      (values a 1 0)
      (let*-values (((q r) (floor/ a b))
                    ((divisor x y) (extended-gcd b r)))
        (values divisor y (- x (* q y))))))

(define (extremes first . others)
  (values (apply min first others) (apply max first others)))

(define area
  (case-lambda
    ((side) (area side side))
    ((width height) (* width height))
    ((width height . more) (apply area (* width height) more))))

(define* (scale n #:optional (by 2) #:key (offset 0) (limit 1000))
  (min limit (+ offset (* n by))))

(define (counted procedure)
  (let ((calls 0))
    (lambda arguments
      (set! calls (+ calls 1))
      (call-with-values (lambda () (apply procedure arguments))
        (lambda results (apply values calls results))))))

(define counted-extremes (counted extremes))

(define (transpose rows) (apply map list rows))

(define (score n)
  (receive (evens odds) (partition even? (iota 6 n))
    (let-values (((divisor x y) (extended-gcd n 360))
                 ((calls low high) (apply counted-extremes (append evens odds))))
      (+ divisor x y (- high low) (modulo calls 3)
         (area 3) (area 1 2 3 4)
         (scale n) (scale divisor 3 #:offset 1)
         (length (transpose (list evens odds)))))))

(do ((n 0 (+ n 1))
     (total 0 (+ total (score n))))
    ((= n (string->number (cadr (command-line))))
     (display total)
     (newline)))
