;;; Takeuchi's function: three arguments, and both tail and other calls.

(define (tak x y z)
  (if (not (< y x))
      z
      (tak (tak (- x 1) y z)
           (tak (- y 1) z x)
           (tak (- z 1) x y))))

(define n (string->number (cadr (command-line))))

(display (tak (* 3 n) (* 2 n) n))
(newline)
