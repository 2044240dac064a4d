;;; R7RS: time.

(define-module (scheme time)
  #:export (current-jiffy current-second jiffies-per-second))

(define current-jiffy get-internal-real-time)

(define (jiffies-per-second)
  "Return how much current-jiffy grows in a second."
  internal-time-units-per-second)

(define (current-second)
  "Return the seconds since the start of 1970, as an inexact number."
  (let ((now (gettimeofday)))
    (+ (car now) (/ (cdr now) 1e6))))
