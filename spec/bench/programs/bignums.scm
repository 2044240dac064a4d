;;; Large integers and fractions: digits of pi by a spigot, a factorial, modular powers and a harmonic sum.

(define (pi-digits count)
  (let loop ((q 1) (r 0) (t 1) (k 1) (digits '()) (found 0))
    (let ((digit (quotient (+ (* 3 q) r) t)))
      (cond ((= found count) (reverse digits))
            ((and (> k 1) (= digit (quotient (+ (* 4 q) r) t)))
             (loop (* 10 q) (* 10 (- r (* digit t))) t k (cons digit digits) (+ found 1)))
            (else
             (let ((odd (+ (* 2 k) 1)))
               (loop (* q k) (* (+ (* 2 q) r) odd) (* t odd) (+ k 1) digits found)))))))

(define (factorial n)
  (do ((i 1 (+ i 1)) (product 1 (* product i))) ((> i n) product)))

(define (power-mod base exponent modulus)
  (cond ((zero? exponent) 1)
        ((even? exponent) (power-mod (modulo (* base base) modulus) (quotient exponent 2) modulus))
        (else (modulo (* base (power-mod base (- exponent 1) modulus)) modulus))))

(define (probable-primes from count)
  (filter (lambda (n) (= 1 (power-mod 2 (- n 1) n))) (iota count from)))

(define (harmonic n)
  (do ((i 1 (+ i 1)) (sum 0 (+ sum (/ 1 i)))) ((> i n) sum)))

(define size (string->number (cadr (command-line))))

(write (list (apply + (pi-digits size))
             (string-length (number->string (factorial (* 4 size))))
             (length (probable-primes (expt 10 30) (* 2 size)))
             (modulo (numerator (harmonic size)) 1000003)))
(newline)
