;;; Random numbers for forked calls.  Each child starts with a copy of its parent's
;;; random states, and so would draw the same numbers as every other.

(define-module (limpet parallel random-streams)
  #:use-module ((srfi srfi-27) #:select (default-random-source))
  #:export (split-random-streams))

;; A state that a script passes by hand is left alone: it may be meant for one call.
(define (default-states)
  (list *random-state* ((@@ (srfi srfi-27) source-state) default-random-source)))

(define (split-random-streams)
  "Return a procedure for each forked child to call with a number of its own, which
gives it its own random numbers.  The parent's numbers do not change."
  (for-each %split-random-state! (default-states))
  (lambda (index)
    (for-each (lambda (state) (%branch-random-state! state index)) (default-states))))
