;;; The report of an exception that nothing caught.

(define-module (guile internal failure)
  #:use-module (guile internal exception-types)
  #:use-module (guile internal masking)
  #:export (report-exception exception-report exception-text syntax-error-text))

(define (syntax-error-text who message form subform)
  "Return what a syntax error says, less its place."
  (string-append
   (if who (simple-format #f "~a: " who) "")
   (simple-format #f "~a" message)
   (cond (subform (simple-format #f " in subform ~s of ~s" subform form))
         (form (simple-format #f " in form ~s" form))
         (else ""))))

(define (printed key args)
  (string-trim-right
   (call-with-output-string
     (lambda (port) (print-exception port #f key args)))
   #\newline))

(define (field exception type name)
  (and ((exception-predicate type) exception)
       ((exception-accessor type (record-accessor type name)) exception)))

;; Whether a message and irritants are all that there is to say about EXCEPTION.
(define (plain-message? exception)
  (and (field exception &message 'message)
       (list? (or (field exception &irritants 'irritants) '()))
       (and-map (lambda (part)
                  (let ((type (record-type-descriptor part)))
                    (or (null? (record-type-fields type))
                        (memq type (list &message &irritants &origin)))))
                (simple-exceptions exception))))

(define (message-text exception)
  (let ((origin (field exception &origin 'origin)))
    (apply string-append
           (if origin (simple-format #f "In procedure ~a: " origin) "")
           (simple-format #f "~a" (field exception &message 'message))
           (map (lambda (irritant) (simple-format #f " ~s" irritant))
                (or (field exception &irritants 'irritants) '())))))

(define non-continuable? (exception-predicate &non-continuable))

(define (thrown-as? exception key count)
  (and (eq? (exception-kind exception) key)
       (= (length (exception-args exception)) count)))

(define (exception-text exception)
  "Return the text that gives the cause of EXCEPTION, which may be any object.
Secrets in it are masked."
  (masked (cause-text exception)))

(define (cause-text exception)
  (let ((key (exception-kind exception))
        (args (exception-args exception)))
    (cond ((%report-text exception))
          ((not (exception? exception))
           (simple-format #f "Uncaught exception: ~s" exception))
          ((non-continuable? exception)
           (string-append
            "An exception handler returned from a raise that is not continuable"
            (or (or-map (lambda (other)
                          (and (not (non-continuable? other))
                               (string-append ": " (exception-text other))))
                        (%exceptions-being-handled))
                "")))
          ((thrown-as? exception 'syntax-error 5)
           (string-append "Syntax error: "
                          (apply syntax-error-text
                                 (car args) (cadr args) (cdddr args))))
          ((and (thrown-as? exception 'system-error 4)
                (%error-subject (cadddr args)))
           => (lambda (file) (simple-format #f "~a: ~s" (printed key args) file)))
          ((plain-message? exception) (message-text exception))
          (else (printed key args)))))

(define (with-source-place exception)
  (let ((source (and (thrown-as? exception 'syntax-error 5)
                     (caddr (exception-args exception)))))
    (if (and (pair? source) (assq-ref source 'line) (assq-ref source 'column))
        (make-exception exception
                        (make-exception-with-place (assq-ref source 'filename)
                                                   (assq-ref source 'line)
                                                   (assq-ref source 'column)))
        exception)))

(define* (exception-report exception #:optional colour?)
  "Return the place and the cause of EXCEPTION, as lines of text.  The callers are
given too, if this is called from a handler that has not unwound."
  (%placed-report exception (with-source-place exception) (exception-text exception)
                  colour?))

(define* (report-exception exception #:optional (port (current-error-port)))
  "Print the report of EXCEPTION to PORT."
  (display (exception-report exception (isatty? port)) port)
  (force-output port))
