;;; R6RS: sorting.

(define-module (rnrs sorting)
  #:export (list-sort vector-sort vector-sort!))

(define (list-sort less? items)
  "Return a list of ITEMS in the order of LESS?.  Equal items keep their order."
  (stable-sort items less?))

(define (vector-sort less? items)
  "Return a vector of ITEMS in the order of LESS?.  Equal items keep their order."
  (stable-sort items less?))

(define (vector-sort! less? items)
  "Put the vector ITEMS in the order of LESS?."
  (sort! items less?)
  *unspecified*)
