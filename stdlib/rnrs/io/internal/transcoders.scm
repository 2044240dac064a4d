;;; Transcoders, and the textual ports that they make of binary ones.  As in
;;; Guile, a codec is an encoding's name, and line ends are never converted.

(define-module (rnrs io internal transcoders)
  #:use-module (srfi srfi-9)
  #:use-module (ice-9 binary-ports)
  #:use-module ((ice-9 iconv) #:prefix iconv:)
  #:export (latin-1-codec utf-8-codec utf-16-codec native-eol-style
            make-transcoder native-transcoder transcoder-codec transcoder-eol-style
            transcoder-error-handling-mode bytevector->string string->bytevector
            transcoded-port port-transcoder binary-port? textual-port?
            use-transcoder!))

(define (latin-1-codec) "ISO-8859-1")
(define (utf-8-codec) "UTF-8")
(define (utf-16-codec) "UTF-16")
(define (native-eol-style) 'none)

(define-record-type <transcoder>
  (transcoder codec eol-style mode)
  transcoder?
  (codec transcoder-codec)
  (eol-style transcoder-eol-style)
  (mode transcoder-error-handling-mode))

(define* (make-transcoder codec #:optional (eol-style (native-eol-style)) (mode 'replace))
  "Return a transcoder for CODEC.  MODE is raise, replace or ignore."
  (transcoder codec eol-style mode))

(define (native-transcoder)
  "Return a transcoder for the encoding that new file ports get."
  (make-transcoder (or (fluid-ref %default-port-encoding) (latin-1-codec))))

(define (strategy-of transcoder)
  (if (eq? (transcoder-error-handling-mode transcoder) 'raise) 'error 'substitute))

(define (bytevector->string bytes transcoder)
  "Return the text that BYTES hold."
  (iconv:bytevector->string bytes (transcoder-codec transcoder) (strategy-of transcoder)))

(define (string->bytevector string transcoder)
  "Return the bytes of STRING."
  (iconv:string->bytevector string (transcoder-codec transcoder) (strategy-of transcoder)))

(define given-transcoder (make-object-property))

(define (use-transcoder! port transcoder)
  "Make PORT textual with TRANSCODER, or binary if that is #f, and return it."
  (set-port-encoding! port (if transcoder (transcoder-codec transcoder) (latin-1-codec)))
  (when transcoder
    (set-port-conversion-strategy! port (strategy-of transcoder))
    (set! (given-transcoder port) transcoder))
  port)

(define (binary-port? x)
  "Return #t if X is a port whose characters are just its bytes."
  (and (port? x)
       (not (given-transcoder x))
       (not (port-closed? x))
       (string=? (port-encoding x) (latin-1-codec))))

;; Every port takes text.
(define textual-port? port?)

(define (port-transcoder port)
  "Return PORT's transcoder, or #f if it is binary."
  (or (given-transcoder port)
      (and (not (binary-port? port))
           (make-transcoder (port-encoding port)
                            (native-eol-style)
                            (if (eq? (port-conversion-strategy port) 'error)
                                'raise
                                'replace)))))

(define (transcoded-port port transcoder)
  "Return a textual port that takes over PORT, a binary one."
  (define (read! bytes start count)
    (let ((got (get-bytevector-some! port bytes start count)))
      (if (eof-object? got) 0 got)))
  (define (write! bytes start count)
    (put-bytevector port bytes start count)
    (force-output port)
    count)
  (define (close)
    (close-port port))
  (use-transcoder!
   (cond ((not (output-port? port))
          (make-custom-binary-input-port "transcoded" read! #f #f close))
         ((not (input-port? port))
          (make-custom-binary-output-port "transcoded" write! #f #f close))
         (else
          (make-custom-binary-input/output-port "transcoded" read! write! #f #f close)))
   transcoder))
