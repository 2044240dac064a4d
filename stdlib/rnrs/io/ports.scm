;;; R6RS's ports.

(define-module (rnrs io ports)
  #:use-module (rnrs enums)
  #:use-module (rnrs io internal conditions)
  #:use-module (rnrs io internal transcoders)
  #:use-module ((ice-9 binary-ports) #:hide (open-bytevector-input-port
                                             open-bytevector-output-port))
  #:use-module ((ice-9 binary-ports) #:prefix binary:)
  #:use-module ((ice-9 textual-ports) #:prefix text:)
  #:use-module ((ice-9 textual-ports) #:select (get-string-n))
  #:re-export
  (&i/o make-i/o-error i/o-error?
   &i/o-read make-i/o-read-error i/o-read-error?
   &i/o-write make-i/o-write-error i/o-write-error?
   &i/o-invalid-position make-i/o-invalid-position-error
   i/o-invalid-position-error? i/o-error-position
   &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
   &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
   &i/o-file-is-read-only make-i/o-file-is-read-only-error
   i/o-file-is-read-only-error?
   &i/o-file-already-exists make-i/o-file-already-exists-error
   i/o-file-already-exists-error?
   &i/o-file-does-not-exist make-i/o-file-does-not-exist-error
   i/o-file-does-not-exist-error?
   &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
   &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
   &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char
   latin-1-codec utf-8-codec utf-16-codec native-eol-style make-transcoder
   native-transcoder transcoder-codec transcoder-eol-style
   transcoder-error-handling-mode bytevector->string string->bytevector
   transcoded-port port-transcoder binary-port? textual-port?
   port? input-port? output-port? eof-object eof-object? call-with-port close-port
   current-input-port current-output-port current-error-port
   get-u8 lookahead-u8 get-bytevector-n get-bytevector-n! get-bytevector-some
   get-bytevector-all put-u8 put-bytevector get-string-n get-string-n!
   make-custom-binary-input-port make-custom-binary-output-port
   make-custom-binary-input/output-port)
  #:export
  (file-options buffer-mode buffer-mode? eol-style error-handling-mode
   open-file-input-port open-file-output-port open-file-input/output-port
   open-bytevector-input-port open-bytevector-output-port
   open-string-input-port open-string-output-port
   call-with-bytevector-output-port call-with-string-output-port
   make-custom-textual-output-port
   standard-input-port standard-output-port standard-error-port
   port-position set-port-position! port-has-port-position?
   port-has-set-port-position!? port-eof? flush-output-port output-port-buffer-mode
   get-char lookahead-char get-line get-string-all get-datum
   put-char put-string put-datum))

;;; Options

(define-syntax one-of
  (lambda (form)
    (syntax-case form ()
      ((_ who (allowed ...) name)
       (if (memq (syntax->datum #'name) (syntax->datum #'(allowed ...)))
           #''name
           (syntax-violation (syntax->datum #'who) "unknown name" #'name))))))

(define make-file-options
  (enum-set-constructor (make-enumeration '(no-create no-fail no-truncate))))

(define-syntax-rule (file-options name ...)
  (make-file-options (list (one-of file-options (no-create no-fail no-truncate) name) ...)))

(define-syntax-rule (buffer-mode name)
  (one-of buffer-mode (none line block) name))

(define-syntax-rule (eol-style name)
  (one-of eol-style (lf cr crlf nel crnel ls none) name))

(define-syntax-rule (error-handling-mode name)
  (one-of error-handling-mode (ignore raise replace) name))

(define (buffer-mode? x)
  "Return #t if X is none, line or block."
  (and (memq x '(none line block)) #t))

;;; Opening

(define buffering (make-object-property))

(define (output-port-buffer-mode port)
  "Return none, line or block."
  (cond ((string-index (port-mode port) #\0) 'none)
        ((eq? (buffering port) 'line) 'line)
        (else 'block)))

(define (open-named name flags mode transcoder)
  (let ((port (with-file-conditions name (lambda () (open name flags)))))
    (setvbuf port mode)
    (set! (buffering port) mode)
    (use-transcoder! port transcoder)))

(define (creation-flags options)
  (logior (cond ((enum-set-member? 'no-create options) 0)
                ((enum-set-member? 'no-fail options) O_CREAT)
                (else (logior O_CREAT O_EXCL)))
          (if (enum-set-member? 'no-truncate options) 0 O_TRUNC)))

(define* (open-file-input-port name #:optional options (mode 'block) transcoder)
  "Return a port that reads the file NAME, binary unless there is a TRANSCODER."
  (open-named name O_RDONLY mode transcoder))

(define* (open-file-output-port name #:optional (options (file-options)) (mode 'block)
                                transcoder)
  "Return a port that writes the file NAME, which must be new unless OPTIONS say otherwise."
  (open-named name (logior O_WRONLY (creation-flags options)) mode transcoder))

(define* (open-file-input/output-port name #:optional (options (file-options)) (mode 'block)
                                      transcoder)
  "As `open-file-output-port', but the port also reads."
  (open-named name (logior O_RDWR (creation-flags options)) mode transcoder))

(define (standard-input-port)
  "Return a new binary port on standard input."
  (dup->port 0 "rb"))

(define (standard-output-port)
  "Return a new binary port on standard output."
  (dup->port 1 "wb"))

(define (standard-error-port)
  "Return a new binary port on standard error."
  (dup->port 2 "wb0"))

(define* (open-bytevector-input-port bytes #:optional transcoder)
  "Return a port that reads BYTES, binary unless there is a TRANSCODER."
  (use-transcoder! (binary:open-bytevector-input-port bytes) transcoder))

(define* (open-bytevector-output-port #:optional transcoder)
  "Return a port, and a thunk that takes the bytes written to it so far."
  (call-with-values binary:open-bytevector-output-port
    (lambda (port take) (values (use-transcoder! port transcoder) take))))

(define* (call-with-bytevector-output-port proc #:optional transcoder)
  "Call PROC on a port, and return what it wrote there as a bytevector."
  (call-with-values (lambda () (open-bytevector-output-port transcoder))
    (lambda (port take)
      (call-with-port port proc)
      (take))))

(define open-string-input-port open-input-string)
(define call-with-string-output-port call-with-output-string)

(define (open-string-output-port)
  "Return a port, and a thunk that takes the text written to it so far."
  (let ((port (open-output-string)))
    (values port
            (lambda ()
              (let ((text (get-output-string port)))
                (seek port 0 SEEK_SET)
                (truncate-file port 0)
                text)))))

(define (make-custom-textual-output-port id write! get-position set-position! close)
  "Return a port that gives its text to (WRITE! string start count), which returns
how much it took.  The port has no position."
  (define (write-all text)
    (let loop ((start 0))
      (when (< start (string-length text))
        (loop (+ start (write! text start (- (string-length text) start)))))))
  (make-soft-port (vector #f write-all #f #f close) "w"))

;;; Positions

(define (port-position port)
  "Return PORT's position, in bytes."
  (seek port 0 SEEK_CUR))

(define (set-port-position! port position)
  "Move PORT to POSITION, in bytes."
  (seek port position SEEK_SET))

(define (port-has-port-position? port)
  "Return #t if `port-position' works on PORT."
  (integer? (false-if-exception (port-position port))))

(define (port-has-set-port-position!? port)
  "Return #t if `set-port-position!' works on PORT."
  (integer? (false-if-exception (set-port-position! port (port-position port)))))

;;; Transfers

(define (port-eof? port)
  "Return #t if PORT is at the end of its input."
  (eof-object? (lookahead-u8 port)))

(define-syntax-rule (define-transfer (name port . arguments) make-direction docstring call)
  (define (name port . arguments)
    docstring
    (with-port-conditions port make-direction (lambda () call))))

(define-transfer (get-char port) make-i/o-read-error
  "Take the next character from PORT."
  (read-char port))

(define-transfer (lookahead-char port) make-i/o-read-error
  "Return the next character of PORT, and leave it to be read."
  (peek-char port))

(define-transfer (get-line port) make-i/o-read-error
  "Return the next line of PORT, without its newline."
  (text:get-line port))

(define-transfer (get-string-all port) make-i/o-read-error
  "Return the rest of PORT as a string."
  (text:get-string-all port))

(define-transfer (get-datum port) make-i/o-read-error
  "Read a datum from PORT."
  (read port))

(define-transfer (put-char port char) make-i/o-write-error
  "Write CHAR to PORT."
  (text:put-char port char))

(define-transfer (put-string port string . span) make-i/o-write-error
  "Write STRING to PORT, or the part that a start and a count give."
  (apply text:put-string port string span))

(define-transfer (put-datum port datum) make-i/o-write-error
  "Write DATUM to PORT, as `write' does."
  (write datum port))

(define-transfer (flush-output-port port) make-i/o-write-error
  "Write out what PORT holds in its buffer."
  (force-output port))
