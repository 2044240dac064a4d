;;; A REPL's options, and its steps of reading, evaluating and printing.

(define-module (system repl common)
  #:use-module (srfi srfi-9)
  #:use-module (system base compile)
  #:use-module (system base language)
  #:export (*version* ->string make-repl puts repl-default-option-set! repl-default-prompt-set!
            repl-eval repl-language repl-option-ref repl-option-set! repl-print repl-prompt
            repl-read repl-welcome user-error))

(define *version* (string-append "limpet, which follows Guile " (version)))

(define-record-type <repl>
  (new-repl language options)
  repl?
  (language repl-language)
  (options repl-options))

(define default-options
  (list (cons 'prompt #f) (cons 'print #f) (cons 'value-history #t) (cons 'on-error 'report)))

(define* (make-repl language #:optional _debug)
  "Return a REPL for LANGUAGE, which is a language or its name."
  (new-repl (if (language? language) language (lookup-language language))
            (map (lambda (option) (cons (car option) (cdr option))) default-options)))

(define (option options key)
  (or (assq key options) (error "unknown repl option" key)))

(define (repl-option-ref repl key)
  "Return REPL's option KEY: prompt, print, value-history or on-error."
  (cdr (option (repl-options repl) key)))

(define (repl-option-set! repl key value)
  "Set REPL's option KEY.  A prompt is a string, a thunk or a procedure of the REPL, and print
is a procedure of the REPL and a value.  If on-error is backtrace, errors come with one."
  (set-cdr! (option (repl-options repl) key) value))

(define (repl-default-option-set! key value)
  "Set the option KEY for the REPLs that are made from now on."
  (set-cdr! (option default-options key) value))

(define (repl-default-prompt-set! prompt)
  "Set the prompt of the REPLs that are made from now on."
  (repl-default-option-set! 'prompt prompt))

(define (repl-welcome _repl)
  "Print the greeting."
  (format #t "limpet, process ~a.  Enter ,help for help.~%" (getpid)))

(define (repl-prompt repl)
  "Return the text of REPL's prompt."
  (let ((prompt (repl-option-ref repl 'prompt)))
    (cond ((string? prompt) prompt)
          ((thunk? prompt) (prompt))
          (prompt (prompt repl))
          (else (format #f "~a@~a> "
                        (language-name (repl-language repl)) (module-name (current-module)))))))

(define* (repl-read repl #:optional (port (current-input-port)))
  "Read an expression of REPL's language."
  ((language-reader (repl-language repl)) port (current-module)))

(define (repl-eval repl form)
  "Evaluate FORM, an expression of REPL's language, in the current module."
  (let* ((language (repl-language repl))
         (parsed ((or (language-parser language) identity) form)))
    (if (language-evaluator language)
        ((language-evaluator language) parsed (current-module))
        (compile parsed #:from language #:env (current-module)))))

(define value-count 0)

(define (repl-print repl value)
  "Print VALUE unless it is unspecified, and name it $1, $2 and so on if REPL keeps a history."
  (unless (unspecified? value)
    (run-hook before-print-hook value)
    (unless (zero? (port-column (current-output-port)))
      (newline))
    (when (repl-option-ref repl 'value-history)
      (set! value-count (+ value-count 1))
      (let ((name (string->symbol (format #f "$~a" value-count))))
        (module-define! (current-module) name value)
        (format #t "~a = " name)))
    (cond ((repl-option-ref repl 'print) => (lambda (print) (print repl value)))
          (else (write value) (newline)))
    (run-hook after-print-hook value)))

(define (puts value)
  "Display VALUE and a newline."
  (display value)
  (newline))

(define (->string value)
  "Return what display prints for VALUE."
  (object->string value display))

(define (user-error message . arguments)
  "Throw user-error, with the format string MESSAGE and its ARGUMENTS."
  (throw 'user-error #f message arguments #f))
