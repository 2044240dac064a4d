;;; R6RS's simple input and output: R5RS's, with conditions for the failures.

(define-module (rnrs io simple)
  #:use-module (rnrs io internal conditions)
  #:use-module (rnrs io ports)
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
   eof-object eof-object? input-port? output-port? close-input-port close-output-port
   current-input-port current-output-port current-error-port)
  #:replace
  (open-input-file open-output-file call-with-input-file call-with-output-file
   with-input-from-file with-output-to-file
   read-char peek-char read write-char newline display write))

(define (open-input-file name)
  "Return a textual port that reads the file NAME."
  (open-file-input-port name (file-options) 'block (native-transcoder)))

(define (open-output-file name)
  "Return a textual port that writes the file NAME, which must be new."
  (open-file-output-port name (file-options) 'block (native-transcoder)))

(define (call-with-input-file name proc)
  "Call PROC on a port that reads the file NAME, and close it if PROC returns."
  (call-with-port (open-input-file name) proc))

(define (call-with-output-file name proc)
  "Call PROC on a port that writes the new file NAME, and close it if PROC returns."
  (call-with-port (open-output-file name) proc))

(define (with-input-from-file name thunk)
  "Call THUNK with a current input port that reads the file NAME."
  (call-with-input-file name (lambda (port) (with-input-from-port port thunk))))

(define (with-output-to-file name thunk)
  "Call THUNK with a current output port that writes the new file NAME."
  (call-with-output-file name (lambda (port) (with-output-to-port port thunk))))

(define* (read-char #:optional (port (current-input-port)))
  "Take the next character from PORT."
  (get-char port))

(define* (peek-char #:optional (port (current-input-port)))
  "Return the next character of PORT, and leave it to be read."
  (lookahead-char port))

(define* (read #:optional (port (current-input-port)))
  "Read a datum from PORT."
  (get-datum port))

(define* (write-char char #:optional (port (current-output-port)))
  "Write CHAR to PORT."
  (put-char port char))

(define* (newline #:optional (port (current-output-port)))
  "Write a newline to PORT."
  (put-char port #\newline))

(define* (write datum #:optional (port (current-output-port)))
  "Write DATUM to PORT so that it can be read back."
  (put-datum port datum))

(define* (display datum #:optional (port (current-output-port)))
  "Write DATUM to PORT for a person to read."
  (with-port-conditions port make-i/o-write-error
    (lambda () ((@ (guile) display) datum port))))
