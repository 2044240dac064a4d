;;; R7RS's procedures on ports.  Every port is both textual and binary.

(define-module (scheme base ports)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 textual-ports)
  #:use-module ((rnrs bytevectors) #:select (bytevector-length))
  #:export (textual-port? binary-port? input-port-open? output-port-open? flush-output-port
            open-input-bytevector open-output-bytevector get-output-bytevector
            read-line read-string read-u8 peek-u8 u8-ready? read-bytevector read-bytevector!
            write-string write-u8 write-bytevector))

(define textual-port? port?)
(define binary-port? port?)
(define u8-ready? char-ready?)
(define flush-output-port force-output)
(define open-input-bytevector open-bytevector-input-port)

(define (input-port-open? port)
  "Return #t if PORT can still be read."
  (and (not (port-closed? port)) (input-port? port)))

(define (output-port-open? port)
  "Return #t if PORT can still be written."
  (and (not (port-closed? port)) (output-port? port)))

(define collecting? (make-object-property))

(define (open-output-bytevector)
  "Return a port that collects bytes for get-output-bytevector."
  (let ((port ((@@ (ice-9 binary-ports) %open-bytes))))
    (set! (collecting? port) #t)
    port))

(define (get-output-bytevector port)
  "Return the bytes written so far to PORT, which open-output-bytevector made."
  (unless (collecting? port)
    (scm-error 'wrong-type-arg "get-output-bytevector" "Not a bytevector port: ~S"
               (list port) (list port)))
  (let ((bytes ((@@ (ice-9 binary-ports) %take-bytes) port)))
    (unless (port-closed? port)
      (put-bytevector port bytes))
    bytes))

(define* (read-line #:optional (port (current-input-port)))
  "Return the next line of PORT without its newline, or the end-of-file object."
  (get-line port))

(define* (read-string count #:optional (port (current-input-port)))
  "Return up to COUNT characters from PORT, or the end-of-file object."
  (get-string-n port count))

(define* (read-u8 #:optional (port (current-input-port)))
  "Return the next byte of PORT, or the end-of-file object."
  (get-u8 port))

(define* (peek-u8 #:optional (port (current-input-port)))
  "Like read-u8, but leave the byte unread."
  (lookahead-u8 port))

(define* (read-bytevector count #:optional (port (current-input-port)))
  "Return up to COUNT bytes from PORT, or the end-of-file object."
  (get-bytevector-n port count))

(define* (read-bytevector! bytes #:optional (port (current-input-port))
                           (start 0) (end (bytevector-length bytes)))
  "Fill BYTES from START up to END from PORT.  Return the count, or the end-of-file object."
  (get-bytevector-n! port bytes start (- end start)))

(define* (write-string string #:optional (port (current-output-port))
                       (start 0) (end (string-length string)))
  "Write the characters of STRING from START up to END to PORT."
  (put-string port string start (- end start)))

(define* (write-u8 byte #:optional (port (current-output-port)))
  "Write BYTE to PORT."
  (put-u8 port byte))

(define* (write-bytevector bytes #:optional (port (current-output-port))
                           (start 0) (end (bytevector-length bytes)))
  "Write BYTES from START up to END to PORT."
  (put-bytevector port bytes start (- end start)))
