#!/usr/bin/env limpet
;;; Checks many services at once.  It exits with 1 if any is down.

(define (parse-service text)
  (let ((colon (string-rindex text #\:)))
    (and colon
         (<= 1 (string->number (substring text (+ colon 1))) 65535)
         (cons (substring text 0 colon) (substring text (+ colon 1))))))

(define-command-line
  "Check that each service accepts a TCP connection."
  (option jobs "How many to check at once" #:short #\j #:type 'count #:default 16)
  (option timeout "Seconds for each attempt" #:short #\t #:type 'number #:default 5)
  (option attempts "How often to try" #:type 'count #:default 2)
  (arguments services "Each is HOST:PORT" #:type parse-service #:required? #t))

(define (knock host port)
  (let* ((address (car (getaddrinfo host port 0 AF_UNSPEC SOCK_STREAM)))
         (connection (socket (addrinfo:fam address) SOCK_STREAM 0)))
    (connect connection (addrinfo:addr address))
    (close-port connection)))

(define (trouble service)
  "What is wrong with SERVICE, or #f."
  (catch #t
    (lambda ()
      (retry (lambda () (with-timeout timeout (knock (car service) (cdr service))))
             #:attempts attempts #:delay 0.2)
      #f)
    (lambda failure
      (match failure
        (('system-error . _) (strerror (system-error-errno failure)))
        (('getaddrinfo-error code) (gai-strerror code))
        (('timeout . _) "Timed out")
        (_ (apply throw failure))))))

(define troubles (parallel-map trouble services #:jobs jobs))

(for-each (lambda (service trouble)
            (format #t "~:[up  ~;DOWN~] ~a:~a~@[ (~a)~]~%" trouble (car service) (cdr service) trouble))
          services troubles)
(exit (not (any identity troubles)))
