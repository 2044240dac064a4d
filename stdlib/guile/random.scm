;;; Random numbers.  The default state is a variable, which programs assign.

(define-module (guile random)
  #:use-module (guile internal arguments)
  #:export (*random-state*
            random random:uniform random:normal random:exp copy-random-state
            random:normal-vector! random:hollow-sphere! random:solid-sphere!))

;; Guile's first state, so a script that sets no seed draws the same numbers.
(define *random-state*
  (datum->random-state '(multiply-with-carry 2949168711 2705065630)))

(define* (random limit #:optional (state *random-state*))
  "Return a random number from 0 up to LIMIT: an exact integer if LIMIT is one,
and otherwise a real.  The numbers are not fit for secrets."
  (%random limit state))

(define* (random:uniform #:optional (state *random-state*))
  "Return a random real from 0 up to 1."
  (%random:uniform state))

(define* (random:normal #:optional (state *random-state*))
  "Return a random real from the normal distribution with mean 0 and standard
deviation 1."
  (%random:normal state))

(define* (random:exp #:optional (state *random-state*))
  "Return a random real from the exponential distribution with mean 1."
  (%random:exp state))

(define* (copy-random-state #:optional (state *random-state*))
  "Return a new random state that will give the same numbers as STATE."
  (%copy-random-state state))

(define* (random:normal-vector! vector #:optional (state *random-state*))
  "Fill VECTOR, which may be any array of one dimension, with independent
numbers as from random:normal."
  (unless (and (array? vector) (= (array-rank vector) 1))
    (wrong-type-argument "random:normal-vector!" 1 vector))
  (array-index-map! vector (lambda (index) (%random:normal state))))

(define (scale-to-length! vector length)
  (let ((squares 0))
    (array-for-each (lambda (x) (set! squares (+ squares (* x x)))) vector)
    (array-map! vector
                (lambda (x) (* x (/ length (sqrt squares))))
                vector)))

(define* (random:hollow-sphere! vector #:optional (state *random-state*))
  "Fill VECTOR with the coordinates of a random point on the unit sphere."
  (random:normal-vector! vector state)
  (scale-to-length! vector 1))

(define* (random:solid-sphere! vector #:optional (state *random-state*))
  "Fill VECTOR with the coordinates of a random point inside the unit sphere."
  (random:normal-vector! vector state)
  (scale-to-length! vector
                    (expt (%random:uniform state)
                          (/ 1.0 (array-length vector)))))
