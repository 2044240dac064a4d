;;; Run while the pack is made, so that the HTTP client is stored compiled.
;;; The server is a fork that gives the same answer to each request on one connection.

(define listener (socket AF_INET SOCK_STREAM 0))
(bind listener AF_INET INADDR_LOOPBACK 0)
(listen listener 1)

(define (serve port)
  (let ((line (read-line port)))
    (unless (eof-object? line)
      (when (string=? line "\r")
        (display "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: 2\r\n\r\n{}" port)
        (force-output port))
      (serve port))))

(define server (& (begin (serve (car (accept listener))))))
(define url (format #f "http://127.0.0.1:~a/" (sockaddr:port (getsockname listener))))

(fetch/string url #:query '((n . 1)) #:proxy #f #:timeout 60)
(fetch/json url #:headers '((connection . "close")) #:proxy #f #:timeout 60)
(wait/raise server)
