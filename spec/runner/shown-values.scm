;;; Records the values that a case, or an example of the manual, shows after "; =>".
;;; It also runs on Guile.

(define-module (shown-values)
  #:export (record))

(define (describe thunk)
  (catch #t
    (lambda () (string-join (map object->string (call-with-values thunk list))))
    (lambda (key . arguments)
      (if (eq? key 'system-error)
          (string-append "raises system-error: " (strerror (system-error-errno (cons key arguments))))
          (simple-format #f "raises ~a" key)))))

(define (record file thunk)
  "Add a line to FILE with the values of THUNK, or the key of the error that it raises."
  (let* ((description (describe thunk))
         (port (open-file file "a")))
    (display description port)
    (newline port)
    (close-port port)))
