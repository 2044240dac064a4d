;;; Processor affinity, as bit vectors.

(define-module (guile resources)
  #:export (getaffinity setaffinity))

(define (getaffinity pid)
  "Return a bit vector of the processors on which the process PID may run."
  (list->bitvector (%getaffinity pid)))

(define (setaffinity pid mask)
  "Let the process PID run only on the processors set in the bit vector MASK."
  (%setaffinity pid (bitvector->list mask)))
