;;; Limits on how long code, and the commands that it starts, may run.

(define-module (limpet jobs)
  #:export (call-with-timeout with-timeout
            call-with-background-jobs with-background-jobs))

(define (limit-time seconds thunk source)
  (if seconds
      (let* ((tag (make-prompt-tag "timeout"))
             (field (lambda (name) (and source (assq-ref source name))))
             (limit (%time-limit seconds tag (field 'filename) (field 'line) (field 'column))))
        (call-with-values
            (lambda ()
              (call-with-prompt tag
                (lambda ()
                  (dynamic-wind
                    (lambda () (%start-clock limit))
                    (lambda () (with-fluids ((%job-scope limit)) (thunk)))
                    (lambda () (%stop-clock limit))))
                (lambda (rest-of-thunk) #f)))
          (lambda results
            (%raise-if-expired limit)
            (apply values results))))
      (thunk)))

(define (call-with-timeout seconds thunk)
  "Call THUNK.  If it has not returned after SECONDS, end the commands that it
started, leave it, and raise an exception that answers timeout-error?.  No
handler inside THUNK sees that exception.  SECONDS may be #f, for no limit."
  (limit-time seconds thunk #f))

(define-syntax with-timeout
  (lambda (form)
    "(with-timeout seconds body ...) evaluates the body as call-with-timeout calls a thunk."
    #((cacheable . #t))
    (syntax-case form ()
      ((keyword seconds body body* ...)
       (with-syntax ((source (datum->syntax #'keyword (syntax-source form))))
         #'(limit-time seconds (lambda () body body* ...) 'source))))))

(define (call-with-background-jobs thunk)
  "Call THUNK.  However control leaves it, end the background jobs that it
started, with all that they started in turn."
  (let ((scope (%background-scope)))
    (dynamic-wind
      (lambda () #f)
      (lambda () (with-fluids ((%job-scope scope)) (thunk)))
      (lambda () (%end-jobs scope)))))

(define-syntax-rule (with-background-jobs body body* ...)
  "Evaluate the body as call-with-background-jobs calls a thunk."
  (call-with-background-jobs (lambda () body body* ...)))
