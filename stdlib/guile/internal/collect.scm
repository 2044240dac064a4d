;;; The loop that builds the result of map.

(define-module (guile internal collect)
  #:export (collect))

;; The list grows at its end.  Finding that end taken shows that a continuation was
;; entered again: the loop then goes on with a copy, and leaves the earlier result alone.
(define-syntax-rule (collect ((name start next) ...) more? item)
  "Return a list of the values of ITEM while MORE? holds, stepping each NAME as do does."
  (let ((first (cons #f '())))
    (let loop ((name start) ... (head first) (last first) (count 1))
      (if more?
          (let* ((pair (cons item '()))
                 (own (if (null? (cdr last)) head (list-head head count))))
            (set-cdr! (if (eq? own head) last (last-pair own)) pair)
            (loop next ... own pair (+ count 1)))
          (cdr head)))))
