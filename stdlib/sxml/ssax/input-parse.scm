;;; A small lexer.  In a list of characters, the symbol *eof* stands for the end of the input.

(define-module (sxml ssax input-parse)
  #:use-module ((sxml internal tokens) #:select (reject))
  #:export (assert-curr-char find-string-from-port? next-token next-token-of peek-next-char
            read-string read-text-line skip-until skip-while))

(define (among? char chars)
  (memv (if (eof-object? char) '*eof* char) chars))

(define* (peek-next-char #:optional (port (current-input-port)))
  "Skip a character of PORT, and return the next without reading it."
  (read-char port)
  (peek-char port))

(define* (assert-curr-char expected comment #:optional (port (current-input-port)))
  "Read a character and return it.  Throw parser-error with COMMENT if it is not among EXPECTED."
  (let ((char (read-char port)))
    (unless (among? char expected)
      (reject port "Wrong character " char " (0x"
              (if (char? char) (number->string (char->integer char) 16) "*eof*")
              ") " comment ". " expected " expected"))
    char))

(define* (skip-until stops #:optional (port (current-input-port)))
  "Read through the first character among STOPS, and return it.  If STOPS is a number, skip
that many characters and return #f."
  (if (number? stops)
      (and (< (string-length (read-string stops port)) stops)
           (reject port "Unexpected EOF while skipping " stops " characters"))
      (let ((char (read-char port)))
        (cond ((among? char stops) char)
              ((eof-object? char) (reject port "Unexpected EOF while skipping until " stops))
              (else (skip-until stops port))))))

(define* (skip-while chars #:optional (port (current-input-port)))
  "Skip any of CHARS, and return the next character without reading it."
  (let loop ((char (peek-char port)))
    (if (memv char chars) (loop (peek-next-char port)) char)))

(define* (next-token-of wanted #:optional (port (current-input-port)))
  "Read the characters that are in the list WANTED.  If it is a procedure, collect the
characters that it returns for those of PORT, until it returns #f."
  (let loop ((char (peek-char port)) (chars '()))
    (let ((kept (if (procedure? wanted) (wanted char) (and (memv char wanted) char))))
      (if kept
          (loop (peek-next-char port) (cons kept chars))
          (reverse-list->string chars)))))

(define* (next-token skipped stops #:optional (comment "") (port (current-input-port)))
  "Skip any of SKIPPED, then read up to one of STOPS.  COMMENT goes into the parser-error
that an early end of the input throws."
  (skip-while skipped port)
  (next-token-of (lambda (char)
                   (cond ((among? char stops) #f)
                         ((eof-object? char) (reject port "EOF while reading a token " comment))
                         (else char)))
                 port))

(define* (read-text-line #:optional (port (current-input-port)))
  "Return the next line of PORT without its newline, or the end-of-file object."
  (if (eof-object? (peek-char port))
      (peek-char port)
      (let ((line (next-token '() '(#\newline *eof*) "" port)))
        (read-char port)
        line)))

(define* (read-string count #:optional (port (current-input-port)))
  "Read COUNT characters, or as many as PORT has."
  (let loop ((count count) (chars '()))
    (if (and (positive? count) (char? (peek-char port)))
        (loop (- count 1) (cons (read-char port) chars))
        (reverse-list->string chars))))

(define* (find-string-from-port? text port #:optional limit)
  "Read PORT through TEXT, and return how many characters that took.  Return #f if the input
ends first, or after LIMIT characters."
  (let loop ((recent "") (count 0))
    (cond ((string=? recent text) count)
          ((or (and limit (>= count limit)) (eof-object? (peek-char port))) #f)
          (else (let ((longer (string-append recent (string (read-char port)))))
                  (loop (string-take-right longer (min (+ count 1) (string-length text)))
                        (+ count 1)))))))
