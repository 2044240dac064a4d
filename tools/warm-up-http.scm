;;; Run while the pack is made, so that the HTTP client is stored compiled.

(use-modules ((ice-9 exceptions) #:select (error?)))

(define (serve port)
  "Give the same answer to each request that comes on PORT."
  (let ((line (read-line port)))
    (unless (eof-object? line)
      (when (string=? line "\r")
        (display "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: 2\r\n\r\n{}" port)
        (force-output port))
      (serve port))))

(define (fetch-from-a-fork)
  (define listener (socket AF_INET SOCK_STREAM 0))
  (bind listener AF_INET INADDR_LOOPBACK 0)
  (listen listener 1)
  (let ((server (& (begin (serve (car (accept listener))))))
        (url (format #f "http://127.0.0.1:~a/" (sockaddr:port (getsockname listener)))))
    (fetch/string url #:query '((n . 1)) #:proxy #f #:timeout 60)
    (fetch/json url #:headers '((connection . "close")) #:proxy #f #:timeout 60)
    (wait/raise server)))

;; A build may be sandboxed with no network at all.  Its first request then takes a little longer.
(guard (e ((error? e) (log-warning "the HTTP client is not stored compiled: ~a" e)))
  (with-background-jobs (fetch-from-a-fork)))
