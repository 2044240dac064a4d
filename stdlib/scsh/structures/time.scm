;;; Scheme 48's structure `time'.

(define-module (scsh structures time)
  #:export (real-time run-time))

(define (milliseconds ticks)
  (quotient (* ticks 1000) internal-time-units-per-second))

(define (real-time)
  "Return the milliseconds that have passed since the script started."
  (milliseconds (get-internal-real-time)))

(define (run-time)
  "Return the milliseconds of processor time that the script has used."
  (milliseconds (get-internal-run-time)))
