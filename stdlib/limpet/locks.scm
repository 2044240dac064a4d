;;; Lock files, on flock, so that a lock dies with its holder.

(define-module (limpet locks)
  #:use-module (limpet clean-ups resources)
  #:use-module (guile internal failure)
  #:use-module (guile internal exception-types)
  #:export (call-with-lock-file with-lock-file lock-held-error?))

;; EX_TEMPFAIL, of <sysexits.h>.
(define try-again-later 75)

(define* (raise-lock-held path #:optional (text (simple-format #f "the lock ~s is held" path)))
  (raise-exception
   (make-exception ((record-constructor &external-error))
                   ((record-constructor &message) text)
                   ((record-constructor &irritants) '())
                   (make-exception-with-report text)
                   (make-exception-with-exit-status try-again-later)
                   (make-exception-from-throw
                    'lock-held (list #f "~A" (list text) (list path))))))

(define (lock-held-error? x)
  "Return #t if X is the exception that says that a lock file is held."
  (eq? (exception-kind x) 'lock-held))

(define* (call-with-lock-file path thunk #:key wait shared?)
  "Call THUNK while holding a lock on the file PATH, which is made if need be.  If
the lock is held, raise an exception whose exit status is 75: at once, or after
WAIT seconds.  If WAIT is #t, wait for ever.  SHARED? locks admit one another."
  (call-with-resource "with-lock-file"
    (lambda () (%lock-file path))
    (lambda (lock)
      (unless (%with-lock-file lock shared? (case wait ((#f) 0) ((#t) +inf.0) (else wait)))
        (raise-lock-held path))
      (thunk))
    %unlock))

(define-syntax with-lock-file
  (lambda (form)
    "(with-lock-file path option ... body ...) evaluates the body as call-with-lock-file
calls a thunk."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ path . rest)
       (let gather ((rest #'rest) (options '()))
         (syntax-case rest ()
           ((key value . more)
            (keyword? (syntax->datum #'key))
            (gather #'more (append options (list #'key #'value))))
           ((body body* ...)
            #`(call-with-lock-file path (lambda () body body* ...) #,@options))))))))
