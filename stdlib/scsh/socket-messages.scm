;;; Sending and receiving strings, past the buffers of a socket's ports.
;;; Lengths asked for are in bytes; each receiver also returns the sender's address.

(define-module (scsh socket-messages)
  #:use-module (rnrs bytevectors)
  #:use-module (scsh sockets)
  #:export (receive-message receive-message! receive-message/partial
            receive-message!/partial send-message send-message/partial))

(define (peer-if-any s)
  (catch 'system-error (lambda () (socket-remote-address s)) (const #f)))

(define (receive-text s size flags whole?)
  (let ((bytes (make-bytevector size)))
    (let loop ((filled 0))
      (let* ((result (if (zero? size)
                         '(0 . #f)
                         (recvfrom! (socket:inport s) bytes flags filled)))
             (filled (+ filled (car result))))
        (if (and whole? (positive? (car result)) (< filled size) (not (logtest flags MSG_PEEK)))
            (loop filled)
            (values (and (or (positive? filled) (zero? size)) (%bytes->text bytes filled))
                    (or (cdr result) (peer-if-any s))))))))

(define (receive-into! s string start end flags whole?)
  (call-with-values (lambda () (receive-text s (- end start) flags whole?))
    (lambda (text sender)
      (when text (string-copy! string start text))
      (values (and text (string-length text)) sender))))

(define* (receive-message s size #:optional (flags 0))
  "Return the text of the next SIZE bytes on the socket S, or #f at its end."
  (receive-text s size flags #t))

(define* (receive-message/partial s size #:optional (flags 0))
  "Return the text of what comes next on the socket S, up to SIZE bytes, or #f."
  (receive-text s size flags #f))

(define* (receive-message! s string #:optional (start 0) (end (string-length string)) (flags 0))
  "Fill STRING from START to END from the socket S.  Return the count, or #f at its end."
  (receive-into! s string start end flags #t))

(define* (receive-message!/partial s string
                                   #:optional (start 0) (end (string-length string)) (flags 0))
  "Put what comes next on the socket S in STRING at START.  Return the count, or #f."
  (receive-into! s string start end flags #f))

(define* (send-message s string
                       #:optional (start 0) (end (string-length string)) (flags 0) address)
  "Send STRING from START to END on the socket S, to ADDRESS if that is given.  Return
the number of characters."
  (let ((bytes (%text->bytes (substring string start end)))
        (port (socket:outport s)))
    (force-output port)
    (if address (sendto port bytes address flags) (send port bytes flags))
    (- end start)))

;; A character cannot be sent in part, so this one sends them all too.
(define send-message/partial send-message)
