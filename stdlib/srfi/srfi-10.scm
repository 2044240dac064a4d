;;; SRFI 10: #,(tag datum ...) calls a constructor while it is being read.

(define-module (srfi srfi-10)
  #:effects computes
  #:export (define-reader-ctor))

(define constructors (make-hash-table))

(define (define-reader-ctor tag proc)
  "Have #,(TAG datum ...) read as the result of (PROC 'datum ...)."
  (hashq-set! constructors tag proc)
  (if #f #f))

(define (read-constructed char port)
  (let ((form (read port)))
    (unless (and (pair? form) (list? form) (symbol? (car form)))
      (error "syntax error in hash-comma form" form))
    (apply (or (hashq-ref constructors (car form))
               (error "unknown hash-comma tag" (car form)))
           (cdr form))))

(read-hash-extend #\, read-constructed)
