;;; Saying what an exception is about, by its key.

(define-module (guile exception-printing)
  #:use-module (guile internal masking)
  #:export (print-exception set-exception-printer! display-error))

(define (print-message port origin message irritants)
  (when origin
    (simple-format port "In procedure ~a: " origin))
  (display (fill-in message (or irritants '())) port))

;; Most messages need only ~a and ~s, and the full `format' is slow to load.
(define (fill-in message irritants)
  (catch 'misc-error
    (lambda () (apply simple-format #f message irritants))
    (lambda _ (apply (@ (ice-9 format) format) #f message irritants))))

(define (print-standard port key args default)
  (if (and (>= (length args) 3) (string? (cadr args)))
      (print-message port (car args) (cadr args) (caddr args))
      (default)))

(define (print-syntax-error port key args default)
  (apply (case-lambda
           ((who message source form subform . _)
            (display "Syntax error:\n" port)
            (if source
                (simple-format port "~a:~a:~a: "
                               (or (assq-ref source 'filename) "unknown file")
                               (and=> (assq-ref source 'line) 1+)
                               (assq-ref source 'column))
                (display "unknown location: " port))
            (display ((@ (guile internal failure) syntax-error-text)
                      who message form subform)
                     port))
           (_ (default)))
         args))

(define (print-keyword-error port key args default)
  (simple-format port "~a: ~s" (cadr args) (car (cadddr args))))

(define (print-getaddrinfo-error port key args default)
  (simple-format port "In procedure getaddrinfo: ~a" (gai-strerror (car args))))

(define (print-part port number part)
  (let* ((type (record-type-descriptor part))
         (fields (record-type-fields type))
         (value (lambda (field) ((record-accessor type field) part))))
    (simple-format port "\n  ~a. ~a" number (record-type-name type))
    (cond ((null? fields))
          ((null? (cdr fields)) (simple-format port ": ~s" (value (car fields))))
          (else
           (display ":" port)
           (for-each (lambda (field)
                       (simple-format port "\n      ~a: ~s" field (value field)))
                     fields)))))

(define (print-object port key args default)
  (if (and (pair? args) (exception? (car args)))
      (let ((parts (simple-exceptions (car args))))
        (display "ERROR:" port)
        (for-each (lambda (number part) (print-part port number part))
                  (iota (length parts) 1)
                  parts))
      (default)))

(define printers
  `((%exception . ,print-object)
    (syntax-error . ,print-syntax-error)
    (keyword-argument-error . ,print-keyword-error)
    (getaddrinfo-error . ,print-getaddrinfo-error)
    ,@(map (lambda (key) (cons key print-standard))
           '(goops-error host-not-found memory-allocation-error misc-error
             no-data no-recovery null-pointer-error numerical-overflow
             out-of-memory out-of-range program-error read-error
             regular-expression-syntax js-error json-error csv-error
             yaml-error toml-error ini-error dotenv-error time-error question-error
             signal stack-overflow system-error
             try-again unbound-variable wrong-number-of-args wrong-type-arg))))

(define (set-exception-printer! key printer)
  "Have exceptions thrown to KEY printed by PRINTER, a procedure of the port,
the key, the list of arguments, and a thunk that prints them the default way."
  (set! printers (acons key printer printers)))

(define (print-frame-prefix port frame)
  (let ((source (frame-source frame))
        (name (frame-procedure-name frame)))
    (simple-format port "~a:~a:~a: " (or (cadr source) "<unnamed port>")
                   (1+ (caddr source)) (cdddr source))
    (when name
      (simple-format port "In procedure ~a:\n" name))))

(define (print-exception port frame key args)
  "Print to PORT a line that describes a throw to KEY with ARGS.  It starts with
the place of FRAME, unless that is #f."
  (when frame
    (print-frame-prefix port frame))
  (call-with-masking-port port (lambda (port) (print-throw port key args)))
  (newline port)
  (force-output port))

(define (print-throw port key args)
  (define (default)
    (simple-format port "Throw to key `~a' with args `~s'." key args))
  (catch #t
    (lambda ()
      (let ((printer (assq-ref printers key)))
        (if printer
            (printer port key args default)
            (default))))
    (lambda _ (display "Error while printing exception." port))))

(define (display-error frame port origin message irritants data)
  "Print to PORT the error that has the usual four arguments ORIGIN, MESSAGE,
IRRITANTS and DATA.  It starts with the place of FRAME, unless that is #f."
  (print-exception port (and (frame? frame) frame) 'misc-error
                   (list origin message irritants data)))
