;;; Counts the ways to place queens on a board, by backtracking over lists.

(define (safe? column placed)
  (let loop ((placed placed) (distance 1))
    (or (null? placed)
        (and (not (= (abs (- column (car placed))) distance))
             (loop (cdr placed) (+ distance 1))))))

(define (solutions free placed)
  (if (null? free)
      1
      (apply + (map (lambda (column)
                      (if (safe? column placed)
                          (solutions (delete column free) (cons column placed))
                          0))
                    free))))

(display (solutions (iota (string->number (cadr (command-line)))) '()))
(newline)
