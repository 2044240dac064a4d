;;; The REPL of one connection to (system repl server).

(define-module (system repl internal connection)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 rdelim)
  #:use-module ((rnrs bytevectors) #:select (bytevector-copy! make-bytevector))
  #:use-module (system repl common)
  #:use-module (system repl internal loop)
  #:export (serve-connection))

;; Linux's MSG_NOSIGNAL.
(define no-signal #x4000)

;; A client that has gone must not end the program with SIGPIPE, so what is written to it is dropped.
(define (output-port-to client)
  (define (write! bytes start count)
    (let ((piece (make-bytevector count)))
      (bytevector-copy! bytes start piece 0 count)
      (or (and (not (port-closed? client))
               (catch 'system-error (lambda () (send client piece no-signal)) (const #f)))
          count)))
  (let ((port (make-custom-binary-output-port "repl" write! #f #f #f)))
    (set-port-encoding! port "UTF-8")
    (setvbuf port 'none)
    port))

(define request-line (delay (make-regexp "^[A-Za-z-]+ [^ ]+ HTTP/[0-9]")))

;; A web page can have a browser send its text to a local port, by HTTP or by TLS.
(define (web-request? client)
  (let ((first (peek-char client)))
    (cond ((eof-object? first) #f)
          ((char=? first #\x16) #t)
          ((char-alphabetic? first)
           (let ((line (read-line client 'concat)))
             (unread-string line client)
             (regexp-exec (force request-line) line)))
          (else #f))))

(define (converse client)
  (let ((repl (make-repl 'scheme))
        (first? #t))
    (repl-welcome repl)
    (show-prompt repl)
    (unless (web-request? client)
      (read-eval-print repl
                       (lambda ()
                         (let ((prompted? first?))
                           (set! first? #f)
                           (not prompted?)))))))

(define (serve-connection client)
  "Read, evaluate and print for the socket CLIENT, until it ends or calls exit."
  (let ((output (output-port-to client)))
    (set-port-encoding! client "UTF-8")
    (set-port-filename! client "<repl>")
    (setvbuf client 'block)
    (set-current-module (resolve-module '(guile-user)))
    (parameterize ((current-input-port client)
                   (current-output-port output)
                   (current-error-port output)
                   (current-warning-port output))
      ;; A client may reset the connection at any time.
      (catch 'system-error (lambda () (converse client)) (const #f)))))
