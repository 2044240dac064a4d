;;; SRFI 27: sources of random bits, on the core's random states.

(define-module (srfi srfi-27)
  #:use-module (srfi srfi-9)
  #:export (default-random-source make-random-source random-source?
            random-integer random-real
            random-source-make-integers random-source-make-reals
            random-source-randomize! random-source-pseudo-randomize!
            random-source-state-ref random-source-state-set!))

(define-record-type :random-source
  (source-with-state state)
  random-source?
  (state source-state set-source-state!))

(define (make-random-source)
  "Return a new random source.  All new sources give the same numbers."
  (source-with-state (seed->random-state 0)))

(define default-random-source (make-random-source))

(define (random-source-state-ref source)
  "Return the state of SOURCE, as data that can be written and read."
  (random-state->datum (source-state source)))

(define (random-source-state-set! source state)
  "Put SOURCE back in STATE, which came from random-source-state-ref."
  (set-source-state! source (datum->random-state state)))

(define (random-source-randomize! source)
  "Give SOURCE a state that the operating system picks."
  (set-source-state! source (random-state-from-platform)))

(define (random-source-pseudo-randomize! source i j)
  "Give SOURCE the state that belongs to the natural numbers I and J."
  (let ((diagonal (+ i j)))
    (set-source-state! source
                       (seed->random-state
                        (+ i (quotient (* diagonal (+ diagonal 1)) 2))))))

(define (draw-integer source limit)
  (random limit (source-state source)))

(define (draw-real source)
  (let ((x (random:uniform (source-state source))))
    (if (zero? x) (draw-real source) x)))

(define (random-source-make-integers source)
  "Return a procedure like random-integer that draws from SOURCE."
  (lambda (limit) (draw-integer source limit)))

(define* (random-source-make-reals source #:optional unit)
  "Return a procedure like random-real that draws from SOURCE.  With UNIT, the
numbers are its multiples, and are exact if it is."
  (cond ((not unit) (lambda () (draw-real source)))
        ((and (real? unit) (< 0 unit 1))
         (let ((steps (- (ceiling (/ (inexact->exact unit))) 1)))
           (lambda ()
             (let retry ()
               (let ((x (* unit (+ 1 (draw-integer source steps)))))
                 (if (< x 1) x (retry)))))))
        (else (error "unit must be real between 0 and 1" unit))))

(define (random-integer limit)
  "Return a random integer from 0 up to LIMIT."
  (draw-integer default-random-source limit))

(define (random-real)
  "Return a random real between 0 and 1, and never either."
  (draw-real default-random-source))
