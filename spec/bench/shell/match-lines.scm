;;; Sums the bytes of each method and status in a web server's log. match-lines.awk does the same.

(define request (make-regexp "\"([A-Z]+) ([^ ]+) HTTP/[0-9.]+\" ([0-9]+) ([0-9]+)$"))

(define totals (make-hash-table))

(call-with-input-file (cadr (command-line))
  (lambda (port)
    (let loop ((line (read-line port)))
      (unless (eof-object? line)
        (let ((found (regexp-exec request line)))
          (when found
            (let ((key (string-append (match:substring found 1) " " (match:substring found 3)))
                  (bytes (string->number (match:substring found 4))))
              (hash-set! totals key (+ bytes (hash-ref totals key 0))))))
        (loop (read-line port))))))

(for-each (lambda (key) (format #t "~a ~a~%" key (hash-ref totals key)))
          (sort (hash-map->list (lambda (key total) key) totals) string<?))
