;;; From Scheme values to the words of a Tcl command.

(define-module (limpet tk commands)
  #:use-module (srfi srfi-1)
  #:use-module (ice-9 match)
  #:use-module (limpet tk connection)
  #:use-module (limpet tk wire)
  #:export (run-command make-widget widget-path with-event-fields text->value))

;;; Widgets

(define paths (make-weak-key-hash-table))

(define (widget-path value)
  "Return the path name of VALUE if it is a widget, and otherwise #f."
  (hashq-ref paths value))

(define (make-widget wish path)
  (define (widget . arguments)
    (run-command wish (cons path arguments)))
  (hashq-set! paths widget path)
  widget)

;;; Callbacks

(define event-fields (make-weak-key-hash-table))

(define (with-event-fields text procedure)
  "Return PROCEDURE, noting that a binding is to give it the fields in TEXT, such as \"%x %y\"."
  (let ((fields (string-tokenize text)))
    (unless (every (lambda (field) (and (= (string-length field) 2) (string-prefix? "%" field))) fields)
      (tk-error "expected event fields, such as \"%x %y\": ~S" text))
    (hashq-set! event-fields procedure fields)
    procedure))

(define (text->value type text)
  "Return TEXT, from Tcl, as a value of TYPE.  Anything but a string is left as it is."
  (if (string? text)
      (case type
        ((number) (string->number text))
        ((boolean) (not (member (string-downcase text) '("" "0" "false" "no" "off"))))
        ((symbol) (string->symbol text))
        ((widget) (make-widget (current-wish) text))
        ((string) text)
        (else (tk-error "the type must be number, boolean, symbol, widget or string: ~S" type)))
      text))

(define (callback-result thunk)
  "Call THUNK, and return a pair of Tcl's code and of the result for it."
  (call-with-values thunk
    (match-lambda*
      (('break) '("break" . ""))
      (((or (? string? value) (? real? value) (? boolean? value))) (cons "ok" (atom->text value)))
      (_ '("ok" . "")))))

;; A procedure that is given again and again, as to configure, is registered once.
(define numbers (make-weak-key-hash-table))

(define (callback-number wish procedure)
  (match (hashq-ref numbers procedure)
    (((? (lambda (owner) (eq? owner wish))) . number) number)
    (_ (let ((number (add-callback! wish (lambda arguments
                                           (callback-result (lambda () (apply procedure arguments)))))))
         (hashq-set! numbers procedure (cons wish number))
         number))))

;; A binding's fields must reach Tk as they are, and it quotes what it puts in their place.
(define (callback-script wish procedure)
  (string-join (cons* "::limpet::call" (number->string (callback-number wish procedure))
                      (hashq-ref event-fields procedure '()))))

;;; Words

(define (atom->text value)
  (cond ((string? value) value)
        ((symbol? value) (symbol->string value))
        ((keyword? value) (string-append "-" (symbol->string (keyword->symbol value))))
        ((boolean? value) (if value "1" "0"))
        ((exact-integer? value) (number->string value))
        ((real? value) (number->string (exact->inexact value)))
        ((char? value) (string value))
        ((widget-path value))
        (else (tk-error "Tk cannot be given this value: ~S" value))))

(define (value->text wish value)
  (cond ((list? value) (tcl-list (map (lambda (item) (value->text wish item)) value)))
        ((vector? value) (value->text wish (vector->list value)))
        ((and (procedure? value) (not (widget-path value))) (callback-script wish value))
        (else (atom->text value))))

;; Where Tk will run the value, a string may only name a widget and give it plain words, as in ".text yview".
(define (script->text wish value)
  (let ((words (cond ((string? value) (string-tokenize value))
                     ((symbol? value) (list (symbol->string value)))
                     ((list? value) (map (lambda (item) (value->text wish item)) value))
                     ((not value) '())
                     (else #f))))
    (cond ((not words) (value->text wish value))
          ((null? words) "")
          ((and (string-prefix? "." (car words))
                (not (any (lambda (word) (string-index word #\%)) words)))
           (tcl-list words))
          (else (tk-error "expected a procedure, or a widget and its arguments, and not Tcl code: ~S" value)))))

;; Tk takes an option by any prefix that is unique.
(define (script-option? name)
  (or (string-suffix? "command" name)
      (member name '("vcmd" "invcmd"))
      (any (lambda (option least) (and (>= (string-length name) least) (string-prefix? name option)))
           '("command" "xscrollcommand" "yscrollcommand" "postcommand" "validatecommand" "invalidcommand"
             "tearoffcommand")
           '(4 2 2 4 9 3 8))))

;; EARLIER are the values before it in the command, the nearest first.
(define (script-position? earlier)
  (define (name-of value)
    (if (or (symbol? value) (string? value)) (atom->text value) ""))
  (match earlier
    (((? keyword? option) . _) (script-option? (symbol->string (keyword->symbol option))))
    ((_ _ (= name-of "bind")) #t)
    ((_ _ (= name-of "bind") _) #t)
    ((_ _ (= name-of "bind") (= name-of "tag") _) #t)
    ((_ _ (= name-of "protocol") (= name-of "wm")) #t)
    (_ #f)))

(define (run-command wish words)
  "Have WISH run the command whose WORDS are Scheme values, and return its result as a string."
  (let loop ((rest words) (earlier '()) (texts '()))
    (match rest
      (() (request wish (reverse texts)))
      ((value . rest)
       (loop rest (cons value earlier)
             (cons ((if (script-position? earlier) script->text value->text) wish value) texts))))))
