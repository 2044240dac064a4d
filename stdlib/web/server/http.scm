;;; The HTTP server.  http.ts waits on all the clients at once, and gives only requests that have come whole.

(define-module (web server http)
  #:use-module (ice-9 binary-ports)
  #:use-module (srfi srfi-11)
  #:use-module (web internal bodies)
  #:use-module (web request)
  #:use-module (web response)
  #:use-module (web server)
  #:export (http))

(define (listening-socket family address port)
  (let ((listener (socket family SOCK_STREAM 0)))
    (setsockopt listener SOL_SOCKET SO_REUSEADDR 1)
    (with-throw-handler #t
      (lambda () (bind listener family address port))
      (lambda _ (close-port listener)))
    listener))

(define* (open-http #:key host (family AF_INET)
                    (addr (cond (host (inet-pton family host))
                                ((= family AF_INET6) (inet-pton family "::1"))
                                (else INADDR_LOOPBACK)))
                    (port 8080)
                    (socket (listening-socket family addr port))
                    (max-header-size 65536) (max-body-size (* 64 1024 1024)) (timeout 60)
                    certificate (key certificate))
  (let ((server (%make-server socket max-header-size max-body-size timeout certificate key)))
    (listen socket 1024)
    server))

(define (read-http server)
  (let-values (((port body) (%next-request server)))
    (values port
            (with-throw-handler #t
              (lambda () (read-request port))
              (lambda _ (%refuse server port 400)))
            body)))

(define (head-bytes response)
  (let-values (((port contents) (open-bytevector-output-port)))
    (set-port-conversion-strategy! port 'substitute)
    (write-response response port)
    (contents)))

;; On a connection that stays open, a client would wait for ever for a body whose length is not given.
(define (completed response last?)
  (let* ((headers (response-headers response))
         (headers (if (or (body-framing headers) (response-must-not-include-body? response) last?)
                      headers
                      (acons 'content-length 0 headers))))
    (build-response #:version (response-version response) #:code (response-code response)
                    #:reason-phrase (response-reason-phrase response) #:validate-headers? #f
                    #:headers (if (and last? (not (assq 'connection headers)))
                                  (append headers '((connection close)))
                                  headers))))

(define (write-http server port response body)
  (let* ((options (response-connection response))
         (last? (or (%wants-close? server port)
                    (memq 'close options)
                    (and (equal? (response-version response) '(1 . 0)) (not (memq 'keep-alive options)))
                    (and body (not (equal? body #vu8())) (not (body-framing (response-headers response)))))))
    (%respond server port
              (with-throw-handler #t
                (lambda () (head-bytes (completed response last?)))
                (lambda _ (%refuse server port 500)))
              (or body #vu8())
              last?)))

(define-server-impl http open-http read-http write-http %close-server)
