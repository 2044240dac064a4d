;;; Scheme 48's structure `text-codecs'.  A codec stands for one of the encodings of ports.

(define-module (scsh structures text-codecs)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:export (find-text-codec text-codec? text-codec-names
            latin-1-codec us-ascii-codec utf-8-codec
            utf-16be-codec utf-16le-codec utf-32be-codec utf-32le-codec))

;; The first of the names is the one that a port is given.
(define-record-type text-codec
  (make-codec names)
  text-codec?
  (names text-codec-names))

(define us-ascii-codec (make-codec '("US-ASCII" "ASCII" "ANSI_X3.4-1968")))
(define latin-1-codec (make-codec '("ISO-8859-1" "ISO8859-1")))
(define utf-8-codec (make-codec '("UTF-8")))
(define utf-16le-codec (make-codec '("UTF-16LE")))
(define utf-16be-codec (make-codec '("UTF-16BE")))
(define utf-32le-codec (make-codec '("UTF-32LE")))
(define utf-32be-codec (make-codec '("UTF-32BE")))

(define (find-text-codec name)
  "Return the codec of the encoding NAME, or #f."
  (find (lambda (codec) (member name (text-codec-names codec) string-ci=?))
        (list us-ascii-codec latin-1-codec utf-8-codec
              utf-16le-codec utf-16be-codec utf-32le-codec utf-32be-codec)))
