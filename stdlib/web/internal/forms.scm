;;; The forms that the values of headers take, and ways to combine them.
;;;
;;; A form parses text to a value, tests a value, and turns a value back into text.

(define-module (web internal forms)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-11)
  #:export (make-form form-parser form-validator form-printer parse valid? print
            bad-header bad-component split-outside-quotes split-at-char unquoted quoted
            text-form symbol-form count-form list-form either-form entry-form
            count? parse-count))

(define-record-type <form>
  (make-form parser validator printer)
  form?
  (parser form-parser)
  (validator form-validator)
  (printer form-printer))

(define (parse form text) ((form-parser form) text))
(define (valid? form value) ((form-validator form) value))
(define (print form value) ((form-printer form) value))

(define (bad-header header text) (throw 'bad-header header text))
(define (bad-component component text) (throw 'bad-header-component component text))

;; The trimmed pieces of TEXT between SEPARATORs, without the empty ones.
(define (split-outside-quotes text separator)
  (define end (string-length text))
  (let scan ((at 0) (start 0) (quoted? #f) (pieces '()))
    (define (with-piece)
      (let ((piece (string-trim-both (substring text start (min at end)))))
        (if (string-null? piece) pieces (cons piece pieces))))
    (if (>= at end)
        (reverse (with-piece))
        (let ((char (string-ref text at)))
          (cond ((char=? char #\") (scan (+ at 1) start (not quoted?) pieces))
                (quoted? (scan (+ at (if (char=? char #\\) 2 1)) start #t pieces))
                ((char=? char separator) (scan (+ at 1) (+ at 1) #f (with-piece)))
                (else (scan (+ at 1) start #f pieces)))))))

;; The trimmed text before the first CHAR, and that after it or #f.
(define (split-at-char text char)
  (let ((at (string-index text char)))
    (if at
        (values (string-trim-both (string-take text at)) (string-trim-both (string-drop text (+ at 1))))
        (values (string-trim-both text) #f))))

;; What a quoted string stands for.  Any other TEXT stands for itself.
(define (unquoted text)
  (if (string-prefix? "\"" text)
      (let scan ((rest (cdr (string->list text))) (chars '()))
        (cond ((equal? rest '(#\")) (reverse-list->string chars))
              ((or (null? rest) (null? (cdr rest)) (char=? (car rest) #\")) (bad-component 'qstring text))
              ((char=? (car rest) #\\) (scan (cddr rest) (cons (cadr rest) chars)))
              (else (scan (cdr rest) (cons (car rest) chars)))))
      text))

(define (quoted text)
  (define (escaped char)
    (if (memv char '(#\" #\\)) (string #\\ char) (string char)))
  (string-append "\"" (string-concatenate (map escaped (string->list text))) "\""))

(define text-form (make-form identity string? identity))

(define symbol-form (make-form string->symbol symbol? symbol->string))

(define (count? value)
  (and (exact-integer? value) (>= value 0)))

(define (parse-count text)
  (or (and (string-every (lambda (char) (char<=? #\0 char #\9)) text) (string->number text))
      (bad-component 'non-negative-integer text)))

(define count-form (make-form parse-count count? number->string))

;; Items of FORM.  They are written with JOINER between them, and split at its first character.
(define* (list-form form #:optional (joiner ", "))
  (make-form (lambda (text) (map (form-parser form) (split-outside-quotes text (string-ref joiner 0))))
             (lambda (value) (and (list? value) (every (form-validator form) value)))
             (lambda (value) (string-join (map (form-printer form) value) joiner))))

;; FIRST for the text that passes FIRST?, and otherwise SECOND.
(define (either-form first? first second)
  (make-form (lambda (text) (parse (if (first? text) first second) text))
             (lambda (value) (or (valid? first value) (valid? second value)))
             (lambda (value) (print (if (valid? first value) first second) value))))

(define special-characters (char-set #\, #\; #\"))

(define quotable-form
  (make-form identity string?
             (lambda (text) (if (string-index text special-characters) (quoted text) text))))

;; "key" as a symbol, or "key=value" as a pair.  FORMS is an alist of the keys whose values are not strings.
(define* (entry-form #:optional (forms '()))
  (define (form-of key)
    (or (assq-ref forms key) quotable-form))
  (make-form (lambda (text)
               (let-values (((name value) (split-at-char text #\=)))
                 (let ((key (string->symbol name)))
                   (if value (cons key (parse (form-of key) (unquoted value))) key))))
             (lambda (entry)
               (or (symbol? entry)
                   (and (pair? entry)
                        (symbol? (car entry))
                        (or (not (cdr entry)) (valid? (form-of (car entry)) (cdr entry))))))
             (lambda (entry)
               (cond ((symbol? entry) (symbol->string entry))
                     ((cdr entry)
                      (string-append (symbol->string (car entry)) "="
                                     (print (form-of (car entry)) (cdr entry))))
                     (else (symbol->string (car entry)))))))
