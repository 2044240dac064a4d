;;; The REPL of one connection to (system repl server).

(define-module (system repl internal connection)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 match)
  #:use-module (ice-9 pretty-print)
  #:use-module (ice-9 rdelim)
  #:use-module ((rnrs bytevectors) #:select (bytevector-copy! make-bytevector))
  #:use-module ((srfi srfi-1) #:select (find))
  #:use-module ((guile internal failure) #:select (exception-text))
  #:use-module (limpet help descriptions)
  #:export (serve-connection))

;; Linux's MSG_NOSIGNAL.
(define no-signal #x4000)

;; A client that has gone must not end the program with SIGPIPE, so what is written to it is dropped.
(define (output-port-to client)
  (define (write! bytes start count)
    (let ((piece (make-bytevector count)))
      (bytevector-copy! bytes start piece 0 count)
      (or (and (not (port-closed? client))
               (catch 'system-error (lambda () (send client piece no-signal)) (const #f)))
          count)))
  (let ((port (make-custom-binary-output-port "repl" write! #f #f #f)))
    (set-port-encoding! port "UTF-8")
    (setvbuf port 'none)
    port))

;;; Requests from browsers

(define request-line (delay (make-regexp "^[A-Za-z-]+ [^ ]+ HTTP/[0-9]")))

;; A web page can have a browser send its text to a local port, by HTTP or by TLS.
(define (web-request? client)
  (let ((first (peek-char client)))
    (cond ((eof-object? first) #f)
          ((char=? first #\x16) #t)
          ((char-alphabetic? first)
           (let ((line (read-line client 'concat)))
             (unread-string line client)
             (regexp-exec (force request-line) line)))
          (else #f))))

;;; Evaluating

(define value-count 0)

(define (fresh-line)
  (unless (zero? (port-column (current-output-port)))
    (newline)))

(define (print-value value)
  (unless (unspecified? value)
    (set! value-count (+ value-count 1))
    (let ((name (string->symbol (format #f "$~a" value-count))))
      (module-define! (current-module) name value)
      (fresh-line)
      (format #t "~a = ~s~%" name value))))

(define last-stack (make-fluid #f))

;; Returns #f if THUNK called exit.
(define (reporting-errors thunk)
  (with-exception-handler
      (lambda (exception)
        (and (not (eq? (exception-kind exception) 'quit))
             (begin
               (fresh-line)
               (format #t "ERROR: ~a~%" (exception-text exception))
               #t)))
    (lambda ()
      (with-throw-handler #t thunk (lambda _ (fluid-set! last-stack (make-stack #t)))))
    #:unwind? #t))

;;; Commands

(define (describe name)
  (let ((variable (module-variable (current-module) name)))
    (match (description name (if variable (variable-ref variable) (primitive-eval name)) #t)
      ((documentation . headings)
       (for-each write-line headings)
       (write-line (or documentation "It has no documentation."))))))

(define change-module
  (match-lambda*
    (() (write-line (module-name (current-module))))
    ((or ((name ...)) (name ...))
     (resolve-interface name)
     (set-current-module (resolve-module name)))))

(define (show-backtrace)
  (if (fluid-ref last-stack)
      (display-backtrace (fluid-ref last-stack) (current-output-port))
      (write-line "There has been no error.")))

(define (show-help)
  (for-each (match-lambda
              (((name . _) operands help _)
               (format #t "  ~a~a~%" (string-pad-right (format #f ",~a ~a" name operands) 22) help)))
            commands))

(define commands
  `(((help h ?) "" "show this" ,show-help)
    ((describe d) "NAME" "show NAME's documentation" ,describe)
    ((module m) "[NAME]" "work in the module NAME, or show the current one" ,change-module)
    ((use import) "MODULE..." "import the modules"
     ,(lambda specs (primitive-eval `(use-modules ,@specs))))
    ((load l) "FILE" "load FILE"
     ,(lambda (file) (save-module-excursion (lambda () (primitive-load (format #f "~a" file))))))
    ((pretty-print pp) "FORM" "show FORM's value, laid out"
     ,(lambda (form) (pretty-print (primitive-eval form))))
    ((backtrace bt) "" "show the calls that led to the last error" ,show-backtrace)
    ((quit q) "" "end the connection; the program goes on" ,(lambda () (throw 'quit)))))

(define (read-all port)
  (let ((datum (read port)))
    (if (eof-object? datum) '() (cons datum (read-all port)))))

(define (run-command line)
  (match (call-with-input-string line read-all)
    ((('unquote name) . operands)
     (match (find (lambda (command) (memq name (car command))) commands)
       ((_ _ _ procedure) (apply procedure operands))
       (#f (format #t "There is no command ,~a (see ,help).~%" name))))))

;;; The loop

;; Passes over blanks, and returns the character after them.
(define (next-visible client)
  (let ((char (peek-char client)))
    (cond ((and (char? char) (char-whitespace? char))
           (read-char client)
           (next-visible client))
          (else char))))

;; After text that cannot be read, the rest of its line is not to be trusted.
(define (read-form client)
  (with-throw-handler 'read-error
    (lambda () (read-syntax client))
    (lambda _ (unless (zero? (port-column client)) (read-line client)))))

(define (run-entry client)
  (if (eqv? (peek-char client) #\,)
      (run-command (read-line client))
      (let ((form (read-form client)))
        (unless (eof-object? form)
          (call-with-values (lambda () (primitive-eval form))
            (lambda results (for-each print-value results)))))))

(define (show-prompt)
  (fresh-line)
  (format #t "scheme@~a> " (module-name (current-module)))
  ;; The client's own newline comes next.
  (set-port-column! (current-output-port) 0))

(define (converse client)
  (format #t "limpet, process ~a.  Enter ,help for help.~%" (getpid))
  (show-prompt)
  (unless (web-request? client)
    (let loop ()
      (when (and (not (port-closed? client))
                 (char? (next-visible client))
                 (reporting-errors (lambda () (run-entry client))))
        (show-prompt)
        (loop)))))

(define (serve-connection client)
  "Read, evaluate and print for the socket CLIENT, until it ends or calls exit."
  (let ((output (output-port-to client)))
    (set-port-encoding! client "UTF-8")
    (set-port-filename! client "<repl>")
    (setvbuf client 'block)
    (set-current-module (resolve-module '(guile-user)))
    (parameterize ((current-input-port client)
                   (current-output-port output)
                   (current-error-port output)
                   (current-warning-port output))
      ;; A client may reset the connection at any time.
      (catch 'system-error (lambda () (converse client)) (const #f)))))
