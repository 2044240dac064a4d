;;; Allocates binary trees, most of them short-lived, while one large tree stays alive.

(define (make-tree depth)
  (if (zero? depth)
      (vector #f #f depth)
      (vector (make-tree (- depth 1)) (make-tree (- depth 1)) depth)))

(define (count-nodes tree)
  (if tree
      (+ 1 (count-nodes (vector-ref tree 0)) (count-nodes (vector-ref tree 1)))
      0))

(define (main deepest)
  (let ((lasting (make-tree deepest)))
    (do ((depth 4 (+ depth 4)))
        ((> depth deepest))
      (let loop ((left (expt 2 (+ 4 (- deepest depth)))) (nodes 0))
        (if (zero? left)
            (format #t "depth ~a: ~a nodes~%" depth nodes)
            (loop (- left 1) (+ nodes (count-nodes (make-tree depth)))))))
    (format #t "lasting: ~a nodes~%" (count-nodes lasting))))

(main (string->number (cadr (command-line))))
