;;; Sums the bytes sent to each client of a web server's log.

(use-modules (ice-9 rdelim))

(define totals (make-hash-table))

(call-with-input-file (cadr (command-line))
  (lambda (port)
    (let loop ((line (read-line port)))
      (unless (eof-object? line)
        (let* ((fields (string-split line #\space))
               (client (car fields))
               (bytes (string->number (list-ref fields 9))))
          (hash-set! totals client (+ bytes (hash-ref totals client 0))))
        (loop (read-line port))))))

(for-each (lambda (entry)
            (format #t "~a ~a~%" (car entry) (cdr entry)))
          (sort (hash-map->list cons totals)
                (lambda (a b) (string<? (car a) (car b)))))
