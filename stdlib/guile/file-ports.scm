;;; Opening a file for one direction, and running code on it.

(define-module (guile file-ports)
  #:export (open-input-file open-output-file open-io-file
            call-with-input-file call-with-output-file
            with-input-from-file with-output-to-file with-error-to-file))

(define* (open-input-file file #:key binary encoding guess-encoding)
  "Return a port that reads FILE.  The options are as for `open-file'."
  #((effects . reads))
  (open-file file (if binary "rb" "r")
             #:encoding encoding #:guess-encoding guess-encoding))

(define* (open-output-file file #:key binary encoding)
  "Return a port that writes FILE, which is emptied or created."
  (open-file file (if binary "wb" "w") #:encoding encoding))

(define (open-io-file file)
  "Return a port that reads and writes FILE, which must exist."
  (open-file file "r+"))

(define (call-with-input-file file proc . options)
  "Call PROC on a port that reads FILE, and close it if PROC returns.
OPTIONS are those of `open-input-file'."
  #((effects . reads))
  (call-with-port (apply open-input-file file options) proc))

(define (call-with-output-file file proc . options)
  "Call PROC on a port that writes FILE, and close it if PROC returns.
OPTIONS are those of `open-output-file'."
  (call-with-port (apply open-output-file file options) proc))

(define (with-input-from-file file thunk . options)
  "Call THUNK with a current input port that reads FILE."
  #((effects . reads))
  (call-with-port (apply open-input-file file options)
    (lambda (port) (with-input-from-port port thunk))))

(define (with-output-to-file file thunk . options)
  "Call THUNK with a current output port that writes FILE."
  (call-with-port (apply open-output-file file options)
    (lambda (port) (with-output-to-port port thunk))))

(define (with-error-to-file file thunk . options)
  "Call THUNK with a current error port that writes FILE."
  (call-with-port (apply open-output-file file options)
    (lambda (port) (with-error-to-port port thunk))))
