#!/usr/bin/env limpet
;;; Send each client back whatever it sends.  One process serves them all, with
;;; select; a client that stops reading holds up nobody else.
;;;
;;; Usage: echo-server.scm [PORT]
;;; It listens on 127.0.0.1, at a free port unless one is given, and prints the port.

(use-modules (ice-9 match) (rnrs bytevectors) (srfi srfi-1) (srfi srfi-9))

(define-record-type <client>
  (make-client socket owed)
  client?
  (socket client-socket)
  ;; The bytes that are still to be sent back, or #f.  No more is read until they are.
  (owed client-owed set-client-owed!))

(define buffer (make-bytevector 65536))

(define (slice bytes start end)
  (let ((copy (make-bytevector (- end start))))
    (bytevector-copy! bytes start copy 0 (- end start))
    copy))

(define (receive! client)
  (let ((count (recv! (client-socket client) buffer)))
    (if (zero? count)
        (close-port (client-socket client))
        (set-client-owed! client (slice buffer 0 count)))))

(define (reply! client)
  (let* ((owed (client-owed client))
         (size (bytevector-length owed))
         (sent (send (client-socket client) owed)))
    (set-client-owed! client (and (< sent size) (slice owed sent size)))))

(define (serve! client)
  "Move CLIENT's bytes one step.  A client whose connection fails is dropped."
  (catch 'system-error
    (lambda () (if (client-owed client) (reply! client) (receive! client)))
    (lambda failure
      (unless (= (system-error-errno failure) EAGAIN)
        (close-port (client-socket client))))))

(define (newcomers listener)
  (match (accept listener SOCK_NONBLOCK)
    (#f '())
    ((socket . address) (cons (make-client socket #f) (newcomers listener)))))

(define (serve-for-ever listener clients)
  (match (select (cons listener (map client-socket (remove client-owed clients)))
                 (map client-socket (filter client-owed clients))
                 '())
    ((readable writable _)
     (let ((ready (make-hash-table)))
       (for-each (lambda (port) (hashq-set! ready port #t)) (append readable writable))
       (for-each serve! (filter (lambda (c) (hashq-ref ready (client-socket c))) clients))
       (serve-for-ever listener
                       (append (if (hashq-ref ready listener) (newcomers listener) '())
                               (remove (compose port-closed? client-socket) clients)))))))

(define (listen-on port)
  (let ((listener (socket PF_INET (logior SOCK_STREAM SOCK_NONBLOCK) 0)))
    (setsockopt listener SOL_SOCKET SO_REUSEADDR 1)
    (bind listener AF_INET INADDR_LOOPBACK port)
    (listen listener 128)
    (format #t "~a~%" (sockaddr:port (getsockname listener)))
    (force-output)
    listener))

(define (port-number? x)
  (and (exact-integer? x) (<= 0 x 65535)))

(sigaction SIGPIPE SIG_IGN)

(match (map string->number (cdr (command-line)))
  (() (serve-for-ever (listen-on 0) '()))
  (((? port-number? port)) (serve-for-ever (listen-on port) '()))
  (_ (display "usage: echo-server.scm [PORT]\n" (current-error-port))
     (exit 2)))
