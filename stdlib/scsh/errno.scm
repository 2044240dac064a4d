;;; Raising and handling failed system calls by their error numbers.  They are
;;; Guile's system-errors, so catch and these handlers see the same failures.

(define-module (scsh errno)
  #:export (errno-error with-errno-handler* with-errno-handler))

(define (errno-error errno syscall . data)
  "Raise the system-error ERRNO, blaming SYSCALL, a procedure or a name, and DATA."
  (scm-error 'system-error
             (format #f "~a" (or (and (procedure? syscall) (procedure-name syscall)) syscall))
             (string-concatenate (cons "~A" (map (const ": ~S") data)))
             (cons (strerror errno) data)
             (list errno syscall)))

(define (with-errno-handler* handler thunk)
  "Call THUNK.  If a system call fails, call (HANDLER ERRNO PACKET), where PACKET is
(MESSAGE SYSCALL . DATA).  If HANDLER returns, the error goes on to outer handlers."
  (with-throw-handler 'system-error thunk
    (lambda (key who template irritants details)
      (when (pair? details)
        (handler (car details)
                 (cons* (strerror (car details))
                        (if (pair? (cdr details)) (cadr details) who)
                        (cond ((%error-subject details) => list)
                              ((pair? irritants) (cdr irritants))
                              (else '()))))))))

(define-syntax errno-test
  (syntax-rules (else)
    ((_ errno else) #t)
    ((_ errno (number ...)) (or (eqv? errno number) ...))))

(define-syntax-rule (with-errno-handler ((errno packet) (numbers action ...) ...) body ...)
  "Run BODY.  If a system call fails with one of a clause's NUMBERS, or the clause is
an else, return what its ACTIONs do."
  (let ((tag (make-prompt-tag)))
    (call-with-prompt tag
      (lambda ()
        (with-errno-handler*
         (lambda (errno packet)
           (cond ((errno-test errno numbers)
                  (call-with-values (lambda () action ...)
                    (lambda results (abort-to-prompt tag results))))
                 ...))
         (lambda () body ...)))
      (lambda (continuation results) (apply values results)))))
