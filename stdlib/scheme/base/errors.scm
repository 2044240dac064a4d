;;; R7RS's error objects, which are the exceptions of (ice-9 exceptions).

(define-module (scheme base errors)
  #:use-module (ice-9 exceptions)
  #:export (raise-error error-object? error-object-message error-object-irritants
            read-error? file-error?))

(define (raise-error message . irritants)
  "Raise an error object with MESSAGE and IRRITANTS."
  (raise-exception (make-exception (make-exception-with-message message)
                                   (make-exception-with-irritants irritants))))

(define error-object? exception?)
(define read-error? lexical-error?)

(define (error-object-message object)
  "Return the message of the error OBJECT, or #f."
  (and (exception-with-message? object) (exception-message object)))

(define (error-object-irritants object)
  "Return the list of the irritants of the error OBJECT."
  (and (exception? object)
       (or (and (exception-with-irritants? object) (exception-irritants object))
           '())))

(define (file-error? object)
  "Return #t if OBJECT tells of a file that could not be opened or deleted."
  (and (exception? object)
       (eq? (exception-kind object) 'system-error)
       (member (car (exception-args object)) '("open-file" "open" "delete-file"))
       #t))
