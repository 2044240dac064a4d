;;; A small script of the everyday kind: it runs a program, picks its output apart and prints a report.

(define listing
  "web-1 up 12 days, load 0.42
web-2 up 3 days, load 1.90
db-1 up 210 days, load 3.05
cache-1 down since 09:14
")

(define up-pattern (make-regexp "^([a-z]+)-([0-9]+) up ([0-9]+) days, load ([0-9.]+)$"))

(define (parse-host line)
  (cond ((regexp-exec up-pattern line)
         => (lambda (found)
              (list 'up
                    (match:substring found 1)
                    (string->number (match:substring found 2))
                    (string->number (match:substring found 3))
                    (string->number (match:substring found 4)))))
        ((string-match "^([^ ]+) down since (.*)$" line)
         => (lambda (found)
              (list 'down (match:substring found 1) (match:substring found 2))))
        (else (list 'unknown line))))

(define (describe host)
  (match host
    (('up role number days (? (lambda (load) (> load 2)) load))
     (format #f "~10a ~2d is busy: load ~,1f after ~d days" role number load days))
    (('up role number days _)
     (format #f "~10a ~2d is well after ~d day~:p" role number days))
    (('down name time)
     (format #f "~a has been down since ~a" name time))
    (('unknown line)
     (format #f "cannot read ~s" line))))

(define (up? host)
  (eq? (car host) 'up))

(define (report hosts)
  (for-each (lambda (host)
              (format #t "~a~%" (describe host)))
            hosts)
  (format #t "~a of ~a hosts are up~%" (count up? hosts) (length hosts)))

(define (main arguments)
  (match arguments
    ((_) (report (map parse-host (run/strings (sort) (<< ,listing)))))
    ((program . _) (format (current-error-port) "usage: ~a~%" program))))

(main (command-line))
