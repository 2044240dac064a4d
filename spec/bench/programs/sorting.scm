;;; Sorts with the library's sort, a merge sort of lists, and a quicksort of vectors.

(use-modules (srfi srfi-1))

(define (random-numbers count)
  (let loop ((count count) (seed 42) (numbers '()))
    (if (zero? count)
        numbers
        (loop (- count 1) (modulo (* seed 48271) 2147483647) (cons (modulo seed 1000000) numbers)))))

(define (merge-sort items less?)
  (define (join a b)
    (cond ((null? a) b)
          ((null? b) a)
          ((less? (car b) (car a)) (cons (car b) (join a (cdr b))))
          (else (cons (car a) (join (cdr a) b)))))
  (let ((half (quotient (length items) 2)))
    (if (zero? half)
        items
        (join (merge-sort (take items half) less?) (merge-sort (drop items half) less?)))))

(define (quicksort! v less?)
  (let part ((low 0) (high (- (vector-length v) 1)))
    (when (< low high)
      (let ((pivot (vector-ref v (quotient (+ low high) 2))))
        (let scan ((i low) (j high))
          (cond ((> i j) (part low j) (part i high))
                ((less? (vector-ref v i) pivot) (scan (+ i 1) j))
                ((less? pivot (vector-ref v j)) (scan i (- j 1)))
                (else (let ((saved (vector-ref v i)))
                        (vector-set! v i (vector-ref v j))
                        (vector-set! v j saved)
                        (scan (+ i 1) (- j 1)))))))))
  v)

(define (checksum numbers)
  (fold (lambda (n sum) (modulo (+ (* sum 31) n) 1000003)) 0 numbers))

(define numbers (random-numbers (string->number (cadr (command-line)))))

(write (list (checksum (sort numbers <))
             (checksum (merge-sort numbers >))
             (checksum (vector->list (quicksort! (list->vector numbers) <)))
             (checksum (map cdr (stable-sort (map (lambda (n) (cons (number->string n) n)) numbers)
                                             (lambda (a b) (string<? (car a) (car b))))))))
(newline)
