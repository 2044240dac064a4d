;;; R6RS: the classes and cases of characters.

(define-module (rnrs unicode)
  #:use-module ((scheme char) #:select (char-foldcase string-foldcase))
  #:export (char-title-case?)
  #:re-export (char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>?
               char-downcase char-foldcase char-general-category char-lower-case? char-numeric?
               char-titlecase char-upcase char-upper-case? char-whitespace? string-ci<=?
               string-ci<? string-ci=? string-ci>=? string-ci>? string-downcase string-foldcase
               string-normalize-nfc string-normalize-nfd string-normalize-nfkc
               string-normalize-nfkd string-titlecase string-upcase))

(define (char-title-case? char)
  "Return #t if CHAR is a title-case letter."
  (eq? (char-general-category char) 'Lt))
