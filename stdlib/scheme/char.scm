;;; R7RS: characters and their cases.

(define-module (scheme char)
  #:export (char-foldcase digit-value string-foldcase)
  #:replace (string-upcase string-downcase)
  #:re-export (char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>?
               char-downcase char-lower-case? char-numeric? char-upcase char-upper-case?
               char-whitespace? string-ci<=? string-ci<? string-ci=? string-ci>=? string-ci>?))
