;;; Makes the calls in a file, one to a line, and answers each with a line: "ok", or the fault that it showed.

(use-modules (ice-9 rdelim))

(define answers (dup->outport (current-output-port)))

(define (giving . results)
  "Return a procedure that gives RESULTS, and throws in the end, since a caller may rightly loop on it."
  (let ((calls 0))
    (lambda _
      (set! calls (+ calls 1))
      (if (> calls 2000) (throw 'enough) (apply values results)))))

(define (read-all text)
  (call-with-input-string text
    (lambda (port)
      (let loop ()
        (let ((datum (read port)))
          (unless (eof-object? datum)
            (object->string datum)
            (loop)))))))

(define (search-with sre text)
  ((@ (scsh) regexp-search) ((@ (scsh) sre->regexp) sre) text))

(define makers (make-hash-table))

(define (value-of expression)
  "Evaluate EXPRESSION afresh, but compile it only once."
  (cond ((string? expression) (string-copy expression))
        ((and (pair? expression) (eq? (car expression) 'quote)) (cadr expression))
        (else
         (unless (hash-ref makers expression)
           (hash-set! makers expression (primitive-eval `(lambda () ,expression))))
         ((hash-ref makers expression)))))

(define (fault-in key arguments)
  (let ((text (call-with-output-string (lambda (port) (print-exception port #f key arguments)))))
    (and (or (memq key '(stack-overflow unbound-variable))
             (string-contains text "internal error")
             (string-contains text "Out of memory"))
         text)))

(define (try call)
  (let ((procedure (value-of (car call)))
        (arguments (map value-of (cdr call))))
    (catch #t
      (lambda ()
        (parameterize ((current-input-port (open-input-string "a b\nc"))
                       (current-output-port (%make-void-port "w"))
                       (current-error-port (%make-void-port "w"))
                       (current-warning-port (%make-void-port "w")))
          (apply procedure arguments)
          #f))
      (lambda (key . arguments) (fault-in key arguments)))))

(call-with-input-file (cadr (command-line))
  (lambda (port)
    (do ((line (read-line port) (read-line port)))
        ((eof-object? line))
      (let ((fault (try (call-with-input-string line read))))
        (write (if fault (string-take fault (min 200 (string-length fault))) 'ok) answers)
        (newline answers)
        (force-output answers)))))
