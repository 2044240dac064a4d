;;; The loop of a REPL that a program starts, on the current ports.

(define-module (system repl internal loop)
  #:use-module (ice-9 rdelim)
  #:use-module ((guile internal failure) #:select (exception-text))
  #:use-module (system repl common)
  #:use-module (system repl internal commands)
  #:export (entry-runner read-eval-print show-prompt))

;; Calls a thunk that carries out one entry.  A cooperative server has another thread do that.
(define entry-runner (make-parameter (lambda (entry) (entry))))

(define (fresh-line)
  (unless (zero? (port-column (current-output-port)))
    (newline)))

(define (show-prompt repl)
  (fresh-line)
  (display (repl-prompt repl))
  (force-output)
  ;; The user's own newline comes next.
  (set-port-column! (current-output-port) 0))

;; Returns the arguments of exit if THUNK called it, and otherwise THUNK's value or #f.
(define (reporting-errors repl thunk)
  (with-exception-handler
      (lambda (exception)
        (cond ((eq? (exception-kind exception) 'quit) (exception-args exception))
              (else (run-hook before-error-hook)
                    (fresh-line)
                    (when (eq? (repl-option-ref repl 'on-error) 'backtrace)
                      (display-backtrace (fluid-ref last-stack) (current-output-port)))
                    (format #t "ERROR: ~a~%" (exception-text exception))
                    (run-hook after-error-hook)
                    #f)))
    (lambda ()
      (with-throw-handler #t thunk (lambda _ (fluid-set! last-stack (make-stack #t)))))
    #:unwind? #t))

;; Passes over blanks, and returns the character after them.  A port that fails has ended.
(define (next-visible port)
  (let ((char (and (not (port-closed? port))
                   (catch 'system-error (lambda () (peek-char port)) (const #f)))))
    (cond ((and (char? char) (char-whitespace? char))
           (read-char port)
           (next-visible port))
          (else char))))

(define (skip-line-end port)
  (when (and (not (port-closed? port)) (char-ready? port) (eqv? (peek-char port) #\newline))
    (read-char port)))

(define (read-entry repl port)
  "Return the end-of-file object, or a pair of command or form and what was read."
  (let ((char (next-visible port)))
    (cond ((not (char? char)) the-eof-object)
          ((char=? char #\,) (cons 'command (read-line port)))
          ;; After text that cannot be read, the rest of its line is not to be trusted.
          (else (let ((form (with-throw-handler 'read-error
                              (lambda () (repl-read repl port))
                              (lambda _ (unless (zero? (port-column port)) (read-line port))))))
                  (skip-line-end port)
                  (if (eof-object? form) form (cons 'form form)))))))

(define (evaluate repl form)
  (run-hook before-eval-hook (syntax->datum form))
  (call-with-values (lambda () (repl-eval repl form))
    (lambda results
      (run-hook after-eval-hook (syntax->datum form))
      (for-each (lambda (value) (repl-print repl value)) results))))

(define (read-eval-print repl prompt?)
  "Run REPL, and return the arguments of the exit that ends it, if any.  The thunk PROMPT? says
before each entry whether to show the prompt."
  (define (step)
    (when (prompt?) (show-prompt repl))
    (let ((entry (repl-reader "" (lambda (port) (read-entry repl port)))))
      (run-hook after-read-hook)
      (if (eof-object? entry)
          '()
          ((entry-runner)
           (lambda ()
             (if (eq? (car entry) 'command) (run-command (cdr entry)) (evaluate repl (cdr entry)))
             #f)))))
  (with-fluids ((*repl-stack* (cons repl (fluid-ref *repl-stack*))))
    (let loop ()
      (or (reporting-errors repl step) (loop)))))
