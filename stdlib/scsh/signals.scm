;;; scsh's interrupts.  An interrupt's number is its signal's.

(define-module (scsh signals)
  #:use-module (guile internal arguments)
  #:export (set-interrupt-handler interrupt-handler
            with-enabled-interrupts with-enabled-interrupts*
            ignore-signal handle-signal-default))

(define (with-enabled-interrupts* interrupts thunk)
  "Call THUNK with only the set INTERRUPTS enabled.  The others wait."
  (let ((exchange (lambda () (set! interrupts (set-enabled-interrupts interrupts)))))
    (dynamic-wind exchange thunk exchange)))

(define-syntax-rule (with-enabled-interrupts interrupts body body* ...)
  "Evaluate the body with only the set INTERRUPTS enabled."
  (with-enabled-interrupts* interrupts (lambda () body body* ...)))

;; From each procedure that `sigaction' was given to the handler that it calls.
(define handlers (make-weak-key-hash-table))

(define (action-for handler)
  (let ((action (lambda (signal)
                  (let ((enabled (enabled-interrupts)))
                    (with-enabled-interrupts 0 (handler enabled))))))
    (hashq-set! handlers action handler)
    action))

(define (interrupt-handler interrupt)
  "Return the handler of INTERRUPT: #t for the default, #f for none, or a
procedure."
  (let ((action (car (sigaction interrupt))))
    (if (procedure? action)
        (hashq-ref handlers action action)
        (eqv? action SIG_DFL))))

(define (set-interrupt-handler interrupt handler)
  "Make HANDLER that of INTERRUPT, and return the old one.  A procedure is called
with all interrupts disabled, on the set that was enabled."
  (let ((old (interrupt-handler interrupt)))
    (sigaction interrupt
               (cond ((procedure? handler) (action-for handler))
                     ((eq? handler #t) SIG_DFL)
                     ((not handler) SIG_IGN)
                     (else (wrong-type-argument "set-interrupt-handler" 2 handler))))
    old))

(define (ignore-signal signal)
  "Have this process, and the programs that it starts, ignore SIGNAL."
  (sigaction signal SIG_IGN)
  *unspecified*)

(define (handle-signal-default signal)
  "Give SIGNAL its default action."
  (sigaction signal SIG_DFL)
  *unspecified*)
