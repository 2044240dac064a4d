;;; `guard', as SRFI 34, R7RS and (ice-9 exceptions) all have it.

(define-module (guile internal guard)
  #:effects computes
  #:use-module (guile internal escapes)
  #:export (guard))

;; SELECT runs where the exception was raised, so one that no clause wants goes
;; on as if there were no guard, and no dynamic-wind is left and entered again.
;; It gives #f, or the thunk to call once BODY is left.
(define (call-with-guard select body all?)
  ((call/ec
    (lambda (leave)
      (call-with-values
          (lambda ()
            (%with-guard (lambda (exception)
                           (let ((action (select exception)))
                             (if action
                                 (leave action)
                                 (raise-exception exception #:continuable? #t))))
                         body
                         all?))
        (case-lambda
          ((result) (lambda () result))
          (results (lambda () (apply values results)))))))))

(define-syntax select-clause
  (syntax-rules (else =>)
    ((_) #f)
    ((_ (else body more ...))
     (lambda () body more ...))
    ((_ (test => receiver) clause ...)
     (let ((value test))
       (if value (lambda () (receiver value)) (select-clause clause ...))))
    ((_ (test) clause ...)
     (select-clause (test => values) clause ...))
    ((_ (test body ...) clause ...)
     (if test (lambda () body ...) (select-clause clause ...)))))

(define-syntax takes-all?
  (syntax-rules (else)
    ((_ clause ... (else . body)) #t)
    ((_ clause ... (#t . body)) #t)
    ((_ clause ...) #f)))

(define-syntax-rule (guard (variable clause ...) body more ...)
  "Evaluate BODY.  If it raises an exception, bind VARIABLE to that and choose a
CLAUSE as `cond' does.  If there is none to choose, raise the exception again."
  (call-with-guard (lambda (variable) (select-clause clause ...))
                   (lambda () body more ...)
                   (takes-all? clause ...)))
