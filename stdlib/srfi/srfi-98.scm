;;; SRFI 98: reading environment variables.

(define-module (srfi srfi-98)
  #:export (get-environment-variable get-environment-variables))

(define (get-environment-variable name)
  "Return the value of the environment variable NAME, or #f if it is not set."
  (getenv name))

(define (get-environment-variables)
  "Return the environment as an association list of names and values."
  (map (lambda (entry)
         (let ((sign (string-index entry #\=)))
           (if sign
               (cons (substring entry 0 sign) (substring entry (+ sign 1)))
               (cons entry ""))))
       (environ)))
