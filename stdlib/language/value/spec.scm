;;; The language that compiling ends in: the program's value.

(define-module (language value spec)
  #:use-module (system base language)
  #:export (value))

(define value (make-language #:name 'value #:title "Values" #:printer write #:for-humans? #f))
