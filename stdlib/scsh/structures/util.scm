;;; Scheme 48's structure `util'.  Its `reduce' is not SRFI 1's.

(define-module (scsh structures util)
  #:use-module (ice-9 receive)
  #:use-module ((srfi srfi-1) #:select (every find fold fold-right last list-index))
  #:re-export (every filter fold last receive symbol-append
               (find . any) (fold-right . reduce) (->bool . x->boolean))
  #:export (fold->2 fold->3 insert posq posqual posv sublist unspecific))

(define (unspecific)
  "Return the value of an expression that has no useful one."
  *unspecified*)

(define (sublist items start end)
  "Return the items of the list ITEMS from START up to END."
  (list-head (list-tail items start) (- end start)))

(define (insert item items less?)
  "Return the sorted list ITEMS with ITEM in its place."
  (merge items (list item) less?))

(define (position-finder same?)
  (lambda (item items)
    "Return the index of ITEM in the list ITEMS, or #f."
    (list-index (lambda (other) (same? item other)) items)))

(define posq (position-finder eq?))
(define posv (position-finder eqv?))
(define posqual (position-finder equal?))

(define (fold-values proc items seeds)
  (apply values
         (fold (lambda (item seeds) (call-with-values (lambda () (apply proc item seeds)) list))
               seeds items)))

(define (fold->2 proc items a b)
  "Like fold, with the two seeds A and B, which PROC takes and returns."
  (fold-values proc items (list a b)))

(define (fold->3 proc items a b c)
  "Like fold, with the three seeds A, B and C, which PROC takes and returns."
  (fold-values proc items (list a b c)))
