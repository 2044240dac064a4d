;;; SRFI 88: keywords that are written name:

(define-module (srfi srfi-88)
  #:re-export (keyword?)
  #:export (keyword->string string->keyword))

(define (keyword->string keyword)
  "Return the name of KEYWORD, without a colon."
  (symbol->string (keyword->symbol keyword)))

(define (string->keyword name)
  "Return the keyword whose name is the string NAME."
  (symbol->keyword (string->symbol name)))

(read-set! keywords 'postfix)
