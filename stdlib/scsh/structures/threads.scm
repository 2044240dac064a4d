;;; Scheme 48's structure `threads', for scsh's -o switch.

(define-module (scsh structures threads)
  #:use-module (ice-9 threads)
  #:re-export (current-thread thread? (yield . relinquish-timeslice))
  #:replace ((sleep-milliseconds . sleep))
  #:export (spawn))

(define* (spawn thunk #:optional _name)
  "Run THUNK in a new thread, and return that."
  (call-with-new-thread thunk))

(define (sleep-milliseconds time)
  "Have this thread wait for TIME milliseconds."
  (let wait ((left (* time 1000)))
    (when (positive? left)
      (wait (usleep left)))))
