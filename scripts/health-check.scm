#!/usr/bin/env limpet
;;; Checks many services at once.  It exits with 1 if any is down.

(define (parse-service text)
  "The list of TEXT, its host and its port, or #f.  An IPv6 address stands in brackets."
  (if-match (string-match "^(([^]:[]+)|\\[(.+)\\]):([0-9]+)$" text) (#f #f name address port)
    (and (<= 1 (string->number port) 65535) (list text (or name address) port))
    #f))

(define-command-line
  "Check that each service accepts a TCP connection."
  (option jobs "How many to check at once" #:short #\j #:type 'count #:default 16)
  (option timeout "Seconds for each attempt" #:short #\t #:type 'seconds #:default 5)
  (option attempts "How often to try" #:type 'count #:default 2)
  (arguments services "Each is HOST:PORT" #:type parse-service #:expecting "HOST:PORT" #:required? #t))

(define (knock host port)
  (let* ((address (car (getaddrinfo host port 0 AF_UNSPEC SOCK_STREAM)))
         (connection (socket (addrinfo:fam address) SOCK_STREAM 0)))
    (connect connection (addrinfo:addr address))
    (close-port connection)))

(define (trouble service)
  "What is wrong with SERVICE, or #f."
  (catch #t
    (lambda ()
      (retry (lambda () (with-timeout timeout (apply knock (cdr service))))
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
            (format #t "~:[up  ~;DOWN~] ~a~@[ (~a)~]~%" trouble (car service) trouble))
          services troubles)
(exit (not (any identity troubles)))
