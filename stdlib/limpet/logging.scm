;;; Messages with levels and time stamps.

(define-module (limpet logging)
  #:use-module ((ice-9 format) #:select (format))
  #:use-module ((scsh syslog) #:select (syslog syslog-options))
  #:export (log-debug log-info log-warning log-error log-level log-destination log-name))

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

;; The name that the system log shows; #f for the script's.
(define log-name (make-parameter #f))

(define (time-stamp)
  (let ((text (strftime "%Y-%m-%dT%H:%M:%S%z" (localtime (current-time)))))
    (string-append (string-drop-right text 2) ":" (string-take-right text 2))))

;; A format directive that takes an argument.
(define directive (delay (make-regexp "~([0-9,:@v]|'.)*[asdxobfe${[]" regexp/icase)))

;; A tilde may be part of a file's name, and that must not stop the script.
(define (message-text message arguments)
  (or (and (pair? arguments) (string? message) (regexp-exec (force directive) message)
           (false-if-exception (apply format #f message arguments)))
      (string-join (map (lambda (part) (simple-format #f "~a" part)) (cons message arguments)))))

;; Further lines are indented, so that no text can pass for an entry of its own.
(define (entry level text)
  (let ((lines (string-split text (char-set #\newline #\return))))
    (string-append (time-stamp) " " (string-upcase (symbol->string level)) " "
                   (string-join lines "\n  ") "\n")))

(define (deliver place level text)
  (cond ((list? place) (for-each (lambda (one) (deliver one level text)) place))
        ((eq? place 'syslog)
         (syslog level text (or (log-name) (basename (car (command-line)))) (syslog-options log-pid)))
        ((eq? place 'stderr)
         (force-output (current-output-port))
         (deliver (current-error-port) level text))
        ((port? place)
         (display (entry level text) place)
         (force-output place))
        ;; Opened for each entry, so that rotation needs no signal and processes can share it.
        (else (let ((port (open-file place "a")))
                (deliver port level text)
                (close-port port)))))

(define (log-at level message arguments)
  (when (memq level (memq (log-level) levels))
    (deliver (log-destination) level (string-trim-right (message-text message arguments) #\newline))))

(define (log-debug message . arguments)
  "As log-info, for detail that is shown only when log-level is debug."
  (log-at 'debug message arguments))

(define (log-info message . arguments)
  "Log MESSAGE.  It is a format string if it has a directive, such as ~a, for the
ARGUMENTS; otherwise they follow it, with spaces between."
  (log-at 'info message arguments))

(define (log-warning message . arguments)
  "As log-info, for something amiss."
  (log-at 'warning message arguments))

(define (log-error message . arguments)
  "As log-info, for a failure.  It does not raise."
  (log-at 'error message arguments))
