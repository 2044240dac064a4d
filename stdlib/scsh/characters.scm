;;; scsh's predicates and conversions for characters.

(define-module (scsh characters)
  #:re-export (char-lower-case? char-upper-case? char-alphabetic? char-numeric?
               char-whitespace?)
  #:export (char->ascii ascii->char char-alphanumeric? char-letter? char-digit?
            char-letter+digit? char-graphic? char-printing? char-blank?
            char-iso-control? char-punctuation? char-symbol? char-hex-digit? char-ascii?))

(define char->ascii char->integer)
(define ascii->char integer->char)

(define-syntax-rule (define-classes (name set) ...)
  (begin
    (define (name char)
      "Return #t if CHAR is in the character set of the same name."
      (char-set-contains? set char))
    ...))

(define-classes
  (char-letter? char-set:letter)
  (char-digit? char-set:digit)
  (char-letter+digit? char-set:letter+digit)
  (char-graphic? char-set:graphic)
  (char-printing? char-set:printing)
  (char-blank? char-set:blank)
  (char-iso-control? char-set:iso-control)
  (char-punctuation? char-set:punctuation)
  (char-symbol? char-set:symbol)
  (char-hex-digit? char-set:hex-digit)
  (char-ascii? char-set:ascii))

(define char-alphanumeric? char-letter+digit?)
