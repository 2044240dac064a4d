;;; Input ports that get their text from a procedure, a piece at a time.

(define-module (ice-9 buffered-input)
  #:export (make-buffered-input-port
            make-line-buffered-input-port
            set-buffered-input-continuation?!))

(define continuing? (make-object-property))

(define (set-buffered-input-continuation?! port flag)
  "Set the flag that PORT's reader is next called with.  Reading anything but
white space from PORT sets it to #t."
  (set! (continuing? port) flag))

(define (make-buffered-input-port reader)
  "Return a port that reads the strings that (READER continuing?) returns,
until that is the end-of-file object."
  (define piece (open-input-string ""))
  (define (next-char)
    (let ((char (read-char piece)))
      (if (char? char)
          (begin
            (unless (char-whitespace? char)
              (set! (continuing? port) #t))
            char)
          (let ((text (reader (continuing? port))))
            (if (eof-object? text)
                text
                (begin
                  (set! piece (open-input-string text))
                  (next-char)))))))
  (define port (make-soft-port (vector #f #f #f next-char #f) "r"))
  port)

(define (make-line-buffered-input-port reader)
  "As `make-buffered-input-port', with a newline after each string."
  (make-buffered-input-port
   (lambda (continuing?)
     (let ((line (reader continuing?)))
       (if (eof-object? line) line (string-append line "\n"))))))
