;;; Raising the conditions of R6RS.

(define-module (rnrs internal violations)
  #:use-module (ice-9 exceptions)
  #:export (raise-condition assertion-violation))

(define (raise-condition kind who message . details)
  "Raise a compound of KIND, WHO unless it is #f, MESSAGE and the conditions DETAILS."
  (raise-exception
   (apply make-exception
          `(,kind
            ,@(if who (list (make-exception-with-origin who)) '())
            ,(make-exception-with-message message)
            ,@details))))

(define (assertion-violation who message . irritants)
  "Raise a condition which says that WHO was called wrongly, with MESSAGE and IRRITANTS."
  (raise-condition (make-assertion-failure) who message
                   (make-exception-with-irritants irritants)))
