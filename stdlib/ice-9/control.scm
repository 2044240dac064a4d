;;; Delimited control.

(define-module (ice-9 control)
  #:effects computes
  #:use-module (guile internal escapes)
  #:re-export (call-with-prompt abort-to-prompt default-prompt-tag
               make-prompt-tag call-with-escape-continuation call/ec
               suspendable-continuation?)
  #:export (% abort shift reset shift* reset* let-escape-continuation let/ec))

(define (abort . args)
  "Abort to the default prompt with ARGS."
  (abort-to-prompt* (default-prompt-tag) args))

(define (call-receiver continuation receiver)
  (call-with-prompt (default-prompt-tag)
                    (lambda () (receiver continuation))
                    call-receiver))

(define-syntax %
  (syntax-rules ()
    "(% [TAG] EXPRESSION [HANDLER]) evaluates EXPRESSION inside a prompt.  The
default handler takes a procedure, and calls it on the continuation."
    ((_ expression)
     (% expression call-receiver))
    ((_ expression handler)
     (% (default-prompt-tag) expression handler))
    ((_ tag expression handler)
     (call-with-prompt tag (lambda () expression) handler))))

(define (reset* thunk)
  "Call THUNK inside a prompt that `shift' can reach."
  (call-with-prompt (default-prompt-tag) thunk call-receiver))

(define (shift* proc)
  "Leave the innermost `reset', and call PROC on the continuation up to it."
  (abort-to-prompt (default-prompt-tag)
                   (lambda (continuation)
                     (proc (lambda results
                             (reset* (lambda () (apply continuation results))))))))

(define-syntax-rule (reset body more ...)
  "Evaluate BODY inside a prompt that `shift' can reach."
  (reset* (lambda () body more ...)))

(define-syntax-rule (shift k body more ...)
  "Leave the innermost `reset', and evaluate BODY with K bound to the
continuation up to it."
  (shift* (lambda (k) body more ...)))

(define-syntax-rule (let-escape-continuation k body more ...)
  "Evaluate BODY with K bound to a procedure that leaves it with its arguments."
  (call/ec (lambda (k) body more ...)))

(define-syntax-rule (let/ec k body more ...)
  "Evaluate BODY with K bound to a procedure that leaves it with its arguments."
  (call/ec (lambda (k) body more ...)))
