;;; Reading lines with the prompt's editor.

(define-module (ice-9 readline)
  #:use-module (ice-9 buffered-input)
  #:use-module (ice-9 rdelim)
  #:export (readline readline-port activate-readline
            set-readline-prompt! set-readline-read-hook!
            set-readline-input-port! set-readline-output-port!
            read-history write-history
            with-readline-completion-function make-completion-function
            apropos-completion-function filename-completion-function
            readline-options readline-enable readline-disable readline-set!))

;;; Options

;; Each is its name, its value and its description.
(define options
  (list (list 'history-file #t "Have activate-readline read the history file.")
        (list 'history-length 200 "Lines of history that are written.")
        (list 'bounce-parens 500 "Show the matching bracket (0 = off).")
        (list 'bracketed-paste #t "Take a paste as text, whatever is in it.")))

(define (option-entry name)
  (or (assq name options)
      (error "Unknown option name:" name)))

(define (option name)
  (cadr (option-entry name)))

(define (change-options! settings flag)
  (when (pair? settings)
    (let ((entry (option-entry (car settings)))
          (rest (cdr settings)))
      (cond ((boolean? (cadr entry))
             (set-car! (cdr entry) flag)
             (change-options! rest flag))
            ((and (pair? rest) (exact-integer? (car rest)) (>= (car rest) 0))
             (set-car! (cdr entry) (car rest))
             (change-options! (cdr rest) flag))
            (else (error "Option needs a whole number:" (car entry)))))))

(define (current-options)
  (apply append
         (map (lambda (entry)
                (case (cadr entry)
                  ((#t) (list (car entry)))
                  ((#f) '())
                  (else (list (car entry) (cadr entry)))))
              (reverse options))))

(define (describe-option name value description)
  (simple-format #t "~a\t\t~a\t~a~%"
                 name (case value ((#t) "yes") ((#f) "no") (else value)) description))

(define* (readline-options #:optional request)
  "Return the readline options.  Given a list, set them; given 'help, describe them."
  (let ((before (current-options)))
    (cond ((not request) before)
          ((list? request)
           (change-options! '(history-file bracketed-paste) #f)
           (change-options! request #t)
           before)
          (else (for-each (lambda (entry) (apply describe-option entry)) options)))))

(define (readline-enable . names)
  "Turn on the readline options NAMES, and return the options."
  (change-options! names #t)
  (current-options))

(define (readline-disable . names)
  "Turn off the readline options NAMES, and return the options."
  (change-options! names #f)
  (current-options))

(define-syntax-rule (readline-set! name value)
  (readline-enable 'name value))

;;; Completion

(define (completer-over matches)
  (define left '())
  (lambda (text continuing?)
    (unless continuing?
      (set! left (matches text)))
    (and (pair? left)
         (let ((next (car left)))
           (set! left (cdr left))
           next))))

(define next-name (completer-over (lambda (text) (%names-starting text))))
(define next-file (completer-over (lambda (text) (%files-starting text))))

(define (apropos-completion-function text continuing?)
  "Return the first, or if CONTINUING? the next, Scheme name that starts with TEXT."
  (next-name text continuing?))

(define (filename-completion-function text continuing?)
  "Return the first, or if CONTINUING? the next, file name that starts with TEXT."
  (next-file text continuing?))

(define (make-completion-function strings)
  "Return a completion function that offers STRINGS."
  (completer-over
   (lambda (text)
     (filter (lambda (string) (string-prefix? text string)) strings))))

(define completer (make-parameter apropos-completion-function))

(define (with-readline-completion-function function thunk)
  "Call THUNK with Tab completing by FUNCTION, or not at all if that is #f."
  (parameterize ((completer function))
    (thunk)))

(define (completions text)
  (let ((function (completer)))
    (let collect ((found '()))
      (let ((next (and function (function text (pair? found)))))
        (cond ((not next) found)
              ((and (eq? function filename-completion-function)
                    (file-exists? next)
                    (file-is-directory? next))
               (collect (cons (string-append next "/") found)))
              (else (collect (cons next found))))))))

;;; History

(define (false-if-system-error thunk)
  (catch 'system-error
    (lambda () (thunk) #t)
    (lambda _ #f)))

(define (read-history file)
  "Add the lines of FILE to the history.  Return #f if it cannot be read."
  (false-if-system-error
   (lambda ()
     (call-with-input-file file
       (lambda (port)
         (do ((line (read-line port) (read-line port)))
             ((eof-object? line))
           (add-history line)))))))

(define (write-history file)
  "Write the history to FILE, which is private if it is new.  Return #f on failure."
  (let* ((lines (%history))
         (excess (max 0 (- (length lines) (option 'history-length)))))
    (false-if-system-error
     (lambda ()
       (call-with-port (open file (logior O_WRONLY O_CREAT O_TRUNC) #o600)
         (lambda (port)
           (for-each (lambda (line) (write-line line port))
                     (list-tail lines excess))))))))

;;; Reading

(define input-port #f)
(define output-port #f)
(define first-prompt "")
(define later-prompt "... ")
(define read-hook #f)
(define the-port #f)

(define (set-readline-input-port! port)
  "Have `readline' read from PORT."
  (set! input-port port))

(define (set-readline-output-port! port)
  "Have `readline' show its prompt and the line on PORT."
  (set! output-port port))

(define* (set-readline-prompt! prompt #:optional (continuation later-prompt))
  "Set the default PROMPT, and the one for the later lines of an expression."
  (set! first-prompt prompt)
  (set! later-prompt continuation))

(define (set-readline-read-hook! thunk)
  "Have THUNK, unless it is #f, called before each line is read."
  (set! read-hook thunk))

(define (read-unedited prompt input output)
  (display prompt output)
  (force-output output)
  (let ((line (read-line input)))
    (when (string? line)
      (write-line line output))
    line))

(define* (readline #:optional (prompt first-prompt))
  "Show PROMPT, and return the line that the user enters, or the end-of-file object."
  (let ((input (or input-port (current-input-port)))
        (output (or output-port (current-output-port))))
    (when read-hook
      (read-hook))
    (or (%edit-line prompt input output completions
                    (positive? (option 'bounce-parens))
                    (option 'bracketed-paste))
        (read-unedited prompt input output))))

(define (readline-port)
  "Return the port that reads by `readline', and adds each line to the history."
  (unless the-port
    ;; It may be about to become the current input port itself.
    (set! input-port (or input-port (current-input-port)))
    (set! the-port
          (make-line-buffered-input-port
           (lambda (continuing?)
             (let ((line (readline (if continuing? later-prompt first-prompt))))
               (when (and (string? line) (not (string-null? line)))
                 (add-history line))
               line)))))
  the-port)

(define (activate-readline)
  "If the current input port is a terminal, make it the `readline-port'.
The prompt has the editor already, and there this does nothing."
  (when (and (isatty? (current-input-port)) (not (using-readline?)))
    (when (option 'history-file)
      (read-history (or (getenv "GUILE_HISTORY")
                        (string-append (or (getenv "HOME") "") "/.guile_history"))))
    (set-current-input-port (readline-port))))
