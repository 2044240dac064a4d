;;; One clause of define-command-line, and the types of its values.

(define-module (limpet command-line declarations)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:export (declare declared-kind declared-name declared-help declared-short declared-default
            declared-required? declared-multiple? declared-variable declared-placeholder
            declared-expectation declared-converter declared-type positional? declared-label
            declare-command command-name command-help command-declarations command-commands))

(define-record-type <declared>
  (make-declared kind name help short default required? multiple? variable placeholder
                 type expectation converter)
  declared?
  (kind declared-kind)
  (name declared-name)
  (help declared-help)
  (short declared-short)
  (default declared-default)
  (required? declared-required?)
  (multiple? declared-multiple?)
  (variable declared-variable)
  (placeholder declared-placeholder)
  (type declared-type)
  (expectation declared-expectation)
  (converter declared-converter))

;; A subcommand, or the program itself.
(define-record-type <command>
  (make-command name help declarations commands)
  command?
  (name command-name)
  (help command-help)
  (declarations command-declarations)
  (commands command-commands))

(define (declare-command name help declarations commands)
  (make-command (spelling name) help declarations commands))

(define (positional? declared)
  (memq (declared-kind declared) '(argument arguments)))

(define (declared-label declared)
  (if (positional? declared)
      (declared-placeholder declared)
      (string-append "--" (declared-name declared))))

(define (number-that suits?)
  (lambda (text)
    (let ((number (false-if-exception (string->number text))))
      (and (real? number) (finite? number) (suits? number) number))))

(define (spelling choice) (simple-format #f "~a" choice))

;; Two values: what TYPE expects, in words, and a converter that gives #f for anything else.
(define (type-parts type)
  (case type
    ((string) (values "text" identity))
    ((symbol) (values "a word" string->symbol))
    ((integer) (values "an integer" (number-that exact-integer?)))
    ((count) (values "a positive integer" (number-that (lambda (n) (and (exact-integer? n) (> n 0))))))
    ((number) (values "a number" (number-that real?)))
    ((seconds) (values "a positive number of seconds" (number-that positive?)))
    ((file) (values "a file that exists" (lambda (text) (and (file-exists? text) text))))
    ((directory)
     (values "a directory" (lambda (text) (and (false-if-exception (file-is-directory? text)) text))))
    (else
     (cond ((procedure? type) (values "a valid value" type))
           ((list? type)
            (values (string-append "one of " (string-join (map spelling type) ", "))
                    (lambda (text) (find (lambda (choice) (string=? text (spelling choice))) type))))
           (else (scm-error 'misc-error "define-command-line" "Unknown type: ~S" (list type) #f))))))

(define (type-of-default default)
  (cond ((exact-integer? default) 'integer)
        ((real? default) 'number)
        ((symbol? default) 'symbol)
        (else 'string)))

(define no-default (list 'none))

(define* (declare kind name #:optional (text "")
                  #:key (help text) short (default no-default) (type (type-of-default default))
                  (required? (and (eq? kind 'argument) (eq? default no-default)))
                  (multiple? (eq? kind 'arguments)) env placeholder expecting)
  (unless (or (not short) (char? short))
    (scm-error 'wrong-type-arg "define-command-line" "#:short must be a character: ~S"
               (list short) (list short)))
  (let ((word (string-trim-right (symbol->string name) #\?)))
    (call-with-values (lambda () (type-parts type))
      (lambda (expectation converter)
        (make-declared kind word help
                       short
                       (cond ((not (eq? default no-default)) default)
                             (multiple? (if (eq? kind 'flag) 0 '()))
                             (else #f))
                       required? multiple? env
                       (or placeholder
                           (if (and (list? type) (eq? kind 'option))
                               (string-join (map spelling type) "|")
                               (string-upcase word)))
                       type (or expecting expectation) converter)))))
