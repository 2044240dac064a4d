;;; Usage: spawn.scm COUNT MEGABYTES
;;; Runs /bin/true COUNT times while holding MEGABYTES of data, and reports the seconds that the runs took.

(define-values (count megabytes)
  (apply values (map string->number (cdr (command-line)))))

;; A slot takes eight bytes.
(define ballast
  (map (lambda (i) (make-vector 8192 i))
       (iota (* 16 megabytes))))

(define start (get-internal-real-time))

(do ((i 0 (+ i 1)))
    ((= i count))
  (run (/bin/true)))

(format (current-error-port) "~a~%"
        (/ (- (get-internal-real-time) start) 1.0 internal-time-units-per-second))
