;;; Builds lists and drops them, by recursion and by accumulation.

(define (range from to)
  (if (= from to)
      '()
      (cons from (range (+ from 1) to))))

(define (keep wanted? items)
  (let loop ((items items) (kept '()))
    (cond ((null? items) (reverse kept))
          ((wanted? (car items)) (loop (cdr items) (cons (car items) kept)))
          (else (loop (cdr items) kept)))))

(define (sum items)
  (do ((items items (cdr items))
       (total 0 (+ total (car items))))
      ((null? items) total)))

(define (round-trip n)
  (let* ((numbers (range 0 2000))
         (shifted (map (lambda (x) (+ x n)) numbers)))
    (sum (append (keep even? shifted) numbers))))

(display (sum (map round-trip (range 0 (string->number (cadr (command-line)))))))
(newline)
