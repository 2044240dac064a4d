;;; Messages with levels and time stamps.

(define-module (limpet logging)
  #:use-module ((ice-9 format) #:select (format))
  #:use-module ((srfi srfi-34) #:select (guard))
  #:use-module ((guile internal failure) #:select (exception-text))
  #:use-module ((guile internal changes) #:select (rehearsed? spared?))
  #:use-module ((limpet errors) #:select (exception->string))
  #:use-module (limpet logging fields)
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:use-module ((scsh syslog) #:select (syslog syslog-options))
  #:export (log-debug log-info log-warning log-error log-level log-destination log-format log-name))

(define levels '(debug info warning error))

(define (bad-setting who expected value)
  (scm-error 'wrong-type-arg who "Expected ~A: ~S" (list expected value) (list value)))

;; The least urgent level that is written.
(define log-level
  (make-parameter 'info
                  (lambda (level)
                    (if (memq level levels)
                        level
                        (bad-setting "log-level" "debug, info, warning or error" level)))))

(define (checked-destination place)
  (cond ((list? place) (map checked-destination place))
        ((or (memq place '(stderr syslog)) (output-port? place)) place)
        ((not place) 'stderr)
        ((not (string? place))
         (bad-setting "log-destination" "stderr, syslog, a file name or a port" place))
        ((absolute-file-name? place) place)
        (else (in-vicinity (getcwd) place))))

;; The symbol stderr or syslog, a file name, a port, or a list of these.
(define log-destination (make-parameter 'stderr checked-destination))

;; The symbol text or json.
(define log-format
  (make-parameter 'text
                  (lambda (form)
                    (if (memq form '(text json))
                        form
                        (bad-setting "log-format" "text or json" form)))))

;; The name that the system log shows; #f for the script's.
(define log-name
  (make-parameter #f
                  (lambda (name)
                    (if (or (not name) (string? name))
                        name
                        (bad-setting "log-name" "a string or #f" name)))))

(define (time-stamp)
  (strftime "%Y-%m-%dT%H:%M:%S%:z" (localtime (current-time))))

;; A format directive that takes an argument.
(define directive (delay (make-regexp "~([0-9,:@v]|'.)*[asdxobfe${[]" regexp/icase)))

(define (has-directive? message)
  (and (string? message) (regexp-exec (force directive) message)))

;; A tilde may be part of a file's name, and that must not stop the script.
(define (formatted message arguments)
  (and (pair? arguments) (has-directive? message)
       (false-if-exception (apply format #f message arguments))))

(define (joined parts)
  (string-join (map (lambda (part) (simple-format #f "~a" part)) parts)))

;; Gives the text of the message, and the keywords and values at the end of ARGUMENTS
;; that are left for fields once the directives have had what they need.
(define (text-and-options message arguments)
  (let ((splits (splits-before-options arguments)))
    (let try ((left splits))
      (cond ((null? left) (values (joined (cons message (caar splits))) (cdar splits)))
            ((formatted message (caar left)) => (lambda (text) (values text (cdar left))))
            (else (try (cdr left)))))))

(define hidden-characters
  (char-set-delete char-set:iso-control #\tab #\newline #\return))

;; Logged text often comes from outside, and must not be able to drive a terminal.
(define (visible text)
  (define (spelled char)
    (if (char-set-contains? hidden-characters char)
        (string-append "\\x" (string-pad (number->string (char->integer char) 16) 2 #\0))
        (string char)))
  (if (string-index text hidden-characters)
      (string-concatenate (map spelled (string->list text)))
      text))

;; Further lines are indented, so that no text can pass for an entry of its own.
(define (entry level text)
  (if (eq? (log-format) 'json)
      (string-append text "\n")
      (let ((lines (string-split text (char-set #\newline #\return))))
        (string-append (time-stamp) " " (string-upcase (symbol->string level)) " "
                       (string-join lines "\n  ") "\n"))))

(define (write-entry place level text)
  (cond ((eq? place 'syslog)
         (syslog level (string-join (string-split text #\return) "\\x0d")
                 (visible (or (log-name) (basename (car (command-line)))))
                 (syslog-options log-pid)))
        ((port? place)
         (display (entry level text) place)
         (force-output place))
        ((spared? place) (rehearsed? (list "log" place (string-trim-right (entry level text)))))
        ;; Opened for each entry, so that rotation needs no signal and processes can share it.
        (else (let ((port (open-file place "a")))
                (dynamic-wind
                  (lambda () #t)
                  (lambda () (write-entry port level text))
                  (lambda () (close-port port)))))))

;; Calls THUNK, and returns the exception if the destination could not be written, or else #f.
;; Other exceptions, such as a time limit's, are not caught.
(define (failure-of thunk)
  (guard (e ((memq (exception-kind e) '(system-error encoding-error wrong-type-arg)) e))
    (thunk)
    #f))

;; The destinations that have failed, and have not worked since.
(define broken '())

(define (report-failure place failure)
  (unless (member place broken)
    (set! broken (cons place broken))
    (failure-of
     (lambda ()
       (simple-format (current-error-port) "limpet: log entries are being lost: ~a\n"
                      (visible (exception-text failure)))))))

;; Flushes the script's own output before a log entry.  A failure here is still an error, since
;; it is the script's output that is lost and not the log's.
(define (flush-before place)
  (when (and (port? place) (not (port-closed? place)))
    (force-output place)))

(define (deliver place level text)
  (cond ((list? place) (for-each (lambda (one) (deliver one level text)) place))
        ((eq? place 'stderr)
         (flush-before (current-output-port))
         (deliver (current-error-port) level text))
        (else
         (flush-before place)
         (let ((failure (failure-of (lambda () (write-entry place level text)))))
           (if failure
               (report-failure place failure)
               (set! broken (delete place broken)))))))

;; A secret is masked here too, since a directive may change its case or cut it short.
(define (readable part)
  (cond ((exception? part) (exception->string part))
        ((string? part) (mask-secrets part))
        (else part)))

(define (entry-text level message arguments)
  (define (finished text)
    (string-trim-right (mask-secrets text) #\newline))
  (call-with-values (lambda () (text-and-options (readable message) (map readable arguments)))
    (lambda (text options)
      (if (eq? (log-format) 'json)
          (json-entry (time-stamp) level (finished text) options)
          (visible (finished (joined (cons text (options->words options)))))))))

(define (log-at level message arguments)
  (when (memq level (memq (log-level) levels))
    (deliver (log-destination) level (entry-text level message arguments))))

(define (log-debug message . arguments)
  "As log-info, for detail that is shown only when log-level is debug."
  (log-at 'debug message arguments))

(define (log-info message . arguments)
  "Log MESSAGE.  It is a format string if it has a directive, such as ~a, for the
ARGUMENTS; otherwise they follow it, with spaces between.  An exception is shown as
exception->string gives it.  Keywords and their values at the end are the fields of
a JSON entry, and #:fields gives several as an association list."
  (log-at 'info message arguments))

(define (log-warning message . arguments)
  "As log-info, for something amiss."
  (log-at 'warning message arguments))

(define (log-error message . arguments)
  "As log-info, for a failure.  It does not raise."
  (log-at 'error message arguments))
