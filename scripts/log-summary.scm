#!/usr/bin/env limpet
;;; log-summary.scm [FILE ...]
;;;
;;; Sums up web server logs in the common or combined format: requests and bytes,
;;; then the commonest statuses, paths and clients.  A FILE may be compressed by
;;; gzip.  With no FILE it reads its standard input.

(define entry
  (make-regexp "^([^ ]+) [^ ]+ [^ ]+ \\[[^]]*\\] \"[A-Z]+ ([^ ?\"]+)[^\"]*\" ([0-9]{3}) ([0-9]+|-)"))

(define clients (make-hash-table))
(define paths (make-hash-table))
(define statuses (make-hash-table))
(define requests 0)
(define bytes 0)
(define skipped 0)

(define (count! table key)
  (hash-set! table key (+ 1 (hash-ref table key 0))))

(define (read-log port)
  (do ((line (read-line port) (read-line port)))
      ((eof-object? line))
    (match (regexp-exec entry line)
      (#f (set! skipped (+ skipped 1)))
      (found
       (count! clients (match:substring found 1))
       (count! paths (match:substring found 2))
       (count! statuses (match:substring found 3))
       (set! requests (+ requests 1))
       (set! bytes (+ bytes (or (string->number (match:substring found 4)) 0)))))))

(define (commoner? a b)
  (if (= (cdr a) (cdr b))
      (string<? (car a) (car b))
      (> (cdr a) (cdr b))))

(define (show-commonest title table)
  (let ((rows (sort (hash-map->list cons table) commoner?)))
    (format #t "~%~a~%" title)
    (for-each (match-lambda ((key . count) (format #t "~8d  ~a~%" count key)))
              (take rows (min 5 (length rows))))))

(match (cdr (command-line))
  (() (read-log (current-input-port)))
  (files (for-each (lambda (file) (read-log (run/port (gzip -cdf) (< ,file))))
                   files)))

(format #t "~:d request~:p, ~:d byte~:p~%" requests bytes)
(unless (zero? skipped)
  (format #t "~:d line~:p not understood~%" skipped))
(show-commonest "Statuses" statuses)
(show-commonest "Paths" paths)
(show-commonest "Clients" clients)
