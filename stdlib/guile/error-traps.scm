;;; Forms that stop every exception.

(define-module (guile error-traps)
  #:use-module (guile internal escapes)
  #:export (false-if-exception with-continuation-barrier))

(define (give-false . _) #f)

(define (warn-of key args message)
  (let ((text (call-with-output-string
                (lambda (port)
                  (display message port)
                  (print-exception port #f key args)))))
    (for-each (lambda (line)
                (unless (string-null? line)
                  (simple-format (current-warning-port) ";;; ~a\n" line)))
              (string-split text #\newline))
    #f))

(define-syntax false-if-exception
  (syntax-rules ()
    "(false-if-exception EXPRESSION) is the value of EXPRESSION, or #f if it raises
an exception.  With #:warning TEMPLATE ARG ... after it, that is also printed."
    ((_ expression)
     (catch #t (lambda () expression) give-false))
    ((_ expression #:warning template arg ...)
     (catch #t
       (lambda () expression)
       (lambda (key . args)
         (warn-of key args (format #f template arg ...)))))))

(define (with-continuation-barrier thunk)
  "Call THUNK so that it returns exactly once.  Continuations cannot leave or
enter it, and an exception that it does not catch is reported and gives #f."
  (call/ec
   (lambda (return)
     (with-exception-handler
         (lambda (exception)
           (when (eq? (exception-kind exception) 'quit)
             (raise-exception exception))
           ((@ (guile internal failure) report-exception) exception)
           (return #f))
       (lambda () (call-with-fence thunk))))))
