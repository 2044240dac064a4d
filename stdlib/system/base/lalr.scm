;;; An LALR(1) parser generator, with the grammar notation of lalr-scm.

(define-module (system base lalr)
  #:use-module (srfi srfi-9)
  #:use-module (system base lalr drivers)
  #:use-module (system base lalr grammar)
  #:re-export (lexical-token-category lexical-token-source lexical-token-value lexical-token?
               make-lexical-token)
  #:export (lalr-parser make-source-location source-location->source-properties
            source-location-column source-location-input source-location-length
            source-location-line source-location-offset source-location?))

(define-record-type source-location
  (make-source-location input line column offset length)
  source-location?
  (input source-location-input)
  (line source-location-line)
  (column source-location-column)
  (offset source-location-offset)
  (length source-location-length))

(define (source-location->source-properties location)
  "Return the file name, line and column of LOCATION as an association list."
  `((filename . ,(source-location-input location))
    (line . ,(source-location-line location))
    (column . ,(source-location-column location))))

(define-syntax lalr-parser
  (lambda (form)
    "(lalr-parser option ... (token ...) (nonterminal (symbol ...) : action ...) ...)
Return a parser, which takes a thunk that gives tokens and a procedure that reports errors.
An action sees its symbols' values as $1, $2 and so on, and their sources as @1, @2."
    (expand-parser form)))
