;;; Printing calls and their results.  Only calls made through the top-level variables of the
;;; current module are seen.

(define-module (system vm trace)
  #:use-module (limpet tracing calls)
  #:export (call-with-trace trace-calls-in-procedure trace-calls-to-procedure))

(define* (call-with-trace thunk #:key (calls? #t) instructions? (width 80) max-indent)
  "Call THUNK, printing each call of the current module's procedures in at most WIDTH columns.
MAX-INDENT has no effect."
  (when instructions?
    (error "limpet has no instructions to trace"))
  (if calls?
      (parameterize ((trace-width width)) (call-traced thunk))
      (thunk)))

(define (replace procedure prefix width wrap)
  "Put what WRAP makes of a traced PROCEDURE in each variable that holds it.  Return a thunk that
undoes that, and itself returns one that does it again."
  (define variables
    (filter (lambda (variable) (and (variable-bound? variable) (eq? (variable-ref variable) procedure)))
            (cons (or (and=> (procedure-name procedure)
                             (lambda (name) (module-variable (current-module) name)))
                      (make-undefined-variable))
                  (module-map (lambda (_name variable) variable) (current-module)))))
  (define (store! value)
    (for-each (lambda (variable) (variable-set! variable value)) variables))
  (define noisy (traced (or (procedure-name procedure) '_) procedure))
  (define (enable)
    (store! (lambda arguments
              (parameterize ((trace-prefix prefix) (trace-width width))
                (wrap (lambda () (apply noisy arguments)) variables))))
    disable)
  (define (disable)
    (store! procedure)
    enable)
  (when (null? variables)
    (error "only a procedure in a top-level variable can be traced:" procedure))
  (enable))

(define* (trace-calls-to-procedure procedure #:key (width 80) (prefix "trace: ") max-indent)
  "Print each call of PROCEDURE and its result, after PREFIX.  Return a thunk that stops that."
  (replace procedure prefix width (lambda (call _variables) (call))))

(define* (trace-calls-in-procedure procedure #:key (width 80) (prefix "trace: ") max-indent)
  "As trace-calls-to-procedure, and also print the calls that are made meanwhile."
  (define module (current-module))
  (define inside? (make-parameter #f))
  (replace procedure prefix width
           (lambda (call variables)
             (if (inside?)
                 (call)
                 (parameterize ((inside? #t)) (call-traced call module variables))))))
