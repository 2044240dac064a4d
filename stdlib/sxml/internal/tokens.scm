;;; The small parts of XML's syntax, read from a port.

(define-module (sxml internal tokens)
  #:use-module (ice-9 rdelim)
  #:export (accept character-reference expect name-char? name-start? read-doctype
            read-internal-subset read-literal read-name read-through read-up-to reject skip-space
            standard-entities xml-space?))

(define (reject port message . details)
  (apply throw 'parser-error port message details))

(define (unexpected port wanted)
  (reject port (string-append "expected " wanted ", but found ") (peek-char port)))

(define (xml-space? char)
  (and (memv char '(#\space #\tab #\newline #\return)) #t))

(define (skip-space port)
  (when (xml-space? (peek-char port))
    (read-char port)
    (skip-space port)))

(define (accept port char)
  "Read CHAR if it comes next, and return whether it did."
  (and (eqv? (peek-char port) char) (read-char port) #t))

(define (expect port text)
  (string-for-each (lambda (char) (or (accept port char) (unexpected port text))) text))

(define (name-start? char)
  (and (char? char) (or (char-alphabetic? char) (char=? char #\_) (char>? char #\xbf))))

(define (name-char? char)
  (or (name-start? char) (and (char? char) (string-index "0123456789.-:\xb7" char))))

(define (read-name port)
  (unless (name-start? (peek-char port))
    (unexpected port "a name"))
  (let loop ((chars '()))
    (if (name-char? (peek-char port))
        (loop (cons (read-char port) chars))
        (reverse-list->string chars))))

(define (read-up-to port stops)
  "Read text up to one of the characters in STOPS, or the end.  Line ends become newlines."
  (let loop ((pieces '()))
    (let* ((piece (read-delimited (string-append stops "\r") port 'peek))
           (pieces (if (string? piece) (cons piece pieces) pieces)))
      (cond ((accept port #\return)
             (accept port #\newline)
             (loop (cons "\n" pieces)))
            (else (string-concatenate-reverse pieces))))))

(define (read-through port ending)
  "Read through the text ENDING, whose last character occurs only there, and return
what came before it."
  (let* ((size (- (string-length ending) 1))
         (start (string-take ending size))
         (stop (string-drop ending size)))
    (let loop ((pieces '()))
      (let ((piece (read-up-to port stop)))
        (cond ((eof-object? (read-char port)) (unexpected port ending))
              ((string-suffix? start piece)
               (string-concatenate-reverse pieces (string-drop-right piece size)))
              (else (loop (cons* stop piece pieces))))))))

(define standard-entities '((lt . "<") (gt . ">") (amp . "&") (apos . "'") (quot . "\"")))

(define (character-reference port)
  "Read what follows &#, and return its character as a string."
  (let* ((hex? (accept port #\x))
         (digits (read-through port ";"))
         (code (and (string-every char-set:hex-digit digits)
                    (string->number digits (if hex? 16 10)))))
    (unless (and (exact-integer? code) (or (<= code #xd7ff) (<= #xe000 code #x10ffff)))
      (reject port "bad character reference " digits))
    (string (integer->char code))))

(define (read-literal port)
  (skip-space port)
  (cond ((accept port #\") (read-through port "\""))
        ((accept port #\') (read-through port "'"))
        (else (unexpected port "a quotation mark"))))

(define (read-internal-subset port)
  "Read up to the closing bracket, passing over any in quotation marks or comments."
  (let loop ((pieces '()))
    (let* ((pieces (cons (read-up-to port "]'\"<") pieces))
           (char (read-char port)))
      (case char
        ((#\]) (string-concatenate-reverse pieces))
        ((#\' #\")
         (let ((mark (string char)))
           (loop (cons* mark (read-through port mark) mark pieces))))
        ((#\<)
         (loop (cond ((not (accept port #\!)) (cons "<" pieces))
                     ((accept port #\-) (cons* "-->" (read-through port "-->") "<!-" pieces))
                     (else (cons "<!" pieces)))))
        (else (unexpected port "]"))))))

(define (read-doctype port)
  "Read what follows <!, and return a list of the name, system identifier and internal subset."
  (expect port "DOCTYPE")
  (skip-space port)
  (let* ((name (string->symbol (read-name port)))
         (system-id (begin
                      (skip-space port)
                      (case (peek-char port)
                        ((#\S) (expect port "SYSTEM") (read-literal port))
                        ((#\P) (expect port "PUBLIC") (read-literal port) (read-literal port))
                        (else #f))))
         (subset (begin
                   (skip-space port)
                   (and (accept port #\[) (read-internal-subset port)))))
    (skip-space port)
    (expect port ">")
    (list name system-id subset)))
