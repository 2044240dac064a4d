;;; Scheme 48's structure `i/o': bytes, blocks and the current ports.

(define-module (scsh structures input-output)
  #:use-module (ice-9 binary-ports)
  #:use-module (rnrs bytevectors)
  #:use-module (scsh structures text-codecs)
  #:re-export (char-ready? close-input-port close-output-port current-error-port current-input-port
               current-output-port force-output input-port? newline output-port? peek-char read-char
               write-char (char-ready? . byte-ready?) (current-warning-port . current-noise-port))
  #:export (make-null-output-port peek-byte port-text-codec read-block read-byte
            set-port-text-codec! silently with-current-ports write-block write-byte write-string))

(define* (read-byte #:optional (port (current-input-port)))
  "Return the next byte of PORT, or the end of the file."
  (get-u8 port))

(define* (peek-byte #:optional (port (current-input-port)))
  "Like read-byte, but leave the byte to be read."
  (lookahead-u8 port))

(define* (write-byte byte #:optional (port (current-output-port)))
  "Write BYTE to PORT."
  (put-u8 port byte))

(define* (write-string text #:optional (port (current-output-port)))
  "Write the string TEXT to PORT."
  (display text port))

(define (read-bytes! bytes start count port)
  (let ((room (- (bytevector-length bytes) start)))
    (cond ((integer? count) (get-bytevector-n! port bytes start count))
          ((and (eq? count 'immediate) (not (char-ready? port))) 0)
          ((memq count '(any immediate)) (get-bytevector-some! port bytes start room))
          (else (error "read-block: the count must be an integer, any or immediate, not" count)))))

(define (read-block buffer start count port)
  "Read COUNT bytes of PORT into the byte vector or string BUFFER from START, and return how many
came, or the end of the file.  A COUNT of `any' waits for one byte, and `immediate' for none."
  (if (string? buffer)
      (let* ((bytes (make-bytevector (string-length buffer)))
             (got (read-bytes! bytes start count port)))
        (unless (eof-object? got)
          (do ((i start (+ i 1)))
              ((= i (+ start got)))
            (string-set! buffer i (integer->char (bytevector-u8-ref bytes i)))))
        got)
      (read-bytes! buffer start count port)))

(define (write-block buffer start count port)
  "Write to PORT the COUNT bytes or characters of BUFFER that begin at START."
  (if (string? buffer)
      (display (substring buffer start (+ start count)) port)
      (put-bytevector port buffer start count)))

(define (port-text-codec port)
  "Return the codec of PORT, or #f if Scheme 48 has none for its encoding."
  (find-text-codec (port-encoding port)))

(define (set-port-text-codec! port codec)
  "Have PORT read or write text with CODEC."
  (set-port-encoding! port (car (text-codec-names codec))))

(define (make-null-output-port)
  "Return a port that discards what is written to it."
  (%make-void-port "w"))

(define (silently thunk)
  "Call THUNK, and discard what it writes to the noise port."
  (parameterize ((current-warning-port (make-null-output-port)))
    (thunk)))

(define (with-current-ports input output errors thunk)
  "Call THUNK with INPUT, OUTPUT and ERRORS as the current ports."
  (parameterize ((current-input-port input) (current-output-port output) (current-error-port errors))
    (thunk)))
