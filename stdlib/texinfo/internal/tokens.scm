;;; Texinfo's text and tokens.  A token is (START . command), (END . command), (END . #f) for a
;;; closing brace, (PARA . #f) for a blank line, or the end-of-file object.

(define-module (texinfo internal tokens)
  #:use-module ((sxml internal tokens) #:select (accept reject))
  #:use-module (sxml ssax input-parse)
  #:export (read-arguments read-char-data read-rest-of-line read-verbatim-body skip-to-title))

(define blanks '(#\space #\tab #\return))

(define (skip-to-title port)
  (unless (find-string-from-port? "\n@settitle " port)
    (reject port "No \\n@settitle  found")))

(define (read-rest-of-line port)
  (let ((line (read-text-line port)))
    (if (string? line) (string-trim-both line) "")))

(define (read-command port)
  (let ((name (next-token-of (lambda (char) (and (char? char) (char-alphabetic? char) char)) port)))
    (cond ((string-null? name) (reject port "Nonalphabetic @-command char: '" (peek-char port) "'"))
          ((string=? name "end") (cons 'END (string->symbol (read-rest-of-line port))))
          (else (cons 'START (string->symbol name))))))

(define (read-char-data port expect-eof? preserve-space? handler seed)
  "Fold (HANDLER text more-text seed) over the text at PORT.  Return the seed and the next token."
  (define stops `(#\@ #\{ #\} #\newline ,@(if expect-eof? '(*eof*) '())))
  (let loop ((seed seed))
    (let ((text (next-token '() stops "reading char data" port)))
      (define (finish token)
        (values (if (string-null? text) seed (handler text "" seed)) token))
      (case (read-char port)
        ((#\{) (finish '(START . *braces*)))
        ((#\}) (finish '(END . #f)))
        ((#\newline)
         (if (and (not preserve-space?) (eqv? (skip-while blanks port) #\newline))
             (finish '(PARA . #f))
             (loop (handler text "\n" seed))))
        ((#\@)
         (if (memv (peek-char port) '(#\@ #\{ #\} #\. #\: #\! #\?))
             (loop (handler text (string (read-char port)) seed))
             (finish (read-command port))))
        (else => finish)))))

(define (read-verbatim-body port handler seed)
  "Fold (HANDLER line newline seed) over the lines before the one that ends the block."
  (let ((line (next-token '() '(#\newline) "reading verbatim" port)))
    (accept port #\newline)
    (if (string=? line "@end verbatim")
        seed
        (read-verbatim-body port handler (handler line "\n" seed)))))

(define (read-arguments port closing)
  "Read through the character CLOSING, and split the text at its commas.  An empty part is #f."
  (let ((text (next-token '()
                          (if (eqv? closing #\newline) '(#\newline *eof*) (list closing))
                          "arguments of @-command"
                          port)))
    (read-char port)
    (if (string-every char-set:whitespace text)
        '()
        (map (lambda (part)
               (let ((words (string-tokenize part (char-set-complement char-set:whitespace))))
                 (and (pair? words) (string-join words))))
             (string-split text #\,)))))
