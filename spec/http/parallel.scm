;;; 1,000 parallel calls over HTTPS, each in a fork of a process that has a connection of its own open.
;;; `make test-http-forks' runs it.  It fails if a call gets another's answer or another's connection.

(use-modules (srfi srfi-1))

(define count 1000)

(define (call n)
  "Make two requests, and return the number that the server gave to their connection."
  (define (ask)
    (let ((facts (fetch/json (string-append (getenv "HTTPS") "/echo") #:json n #:timeout 60)))
      (unless (equal? (json-ref facts 'body) (number->string n))
        (error "A call got another's answer:" n facts))
      (json-ref facts 'connection)))
  (let ((connection (ask)))
    (unless (= connection (ask))
      (error "A call did not reuse its connection:" n))
    connection))

(define own (call -1))
(define theirs (parallel-map call (iota count) #:jobs 32))

(unless (= (length (delete-duplicates (cons own theirs))) (+ count 1))
  (error "Two processes shared a connection"))
(call -1)
(format #t "~a calls on ~a connections~%" count count)
