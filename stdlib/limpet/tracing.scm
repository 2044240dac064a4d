;;; Watching the calls of chosen procedures.

(define-module (limpet tracing)
  #:use-module (limpet tracing calls)
  #:export (trace untrace))

(define originals (make-weak-key-hash-table))

(define (with-trace name procedure)
  (unless (procedure? procedure)
    (scm-error 'wrong-type-arg "trace" "~A is not a procedure: ~S"
               (list name procedure) (list procedure)))
  (let ((noisy (traced name (without-trace procedure))))
    (hashq-set! originals noisy (without-trace procedure))
    noisy))

(define (without-trace procedure)
  (hashq-ref originals procedure procedure))

(define-syntax-rule (trace name more ...)
  "Print each call of the procedures in these variables, and what it returns."
  (begin (set! name (with-trace 'name name))
         (set! more (with-trace 'more more)) ...))

(define-syntax-rule (untrace name more ...)
  "Undo trace for these variables."
  (begin (set! name (without-trace name))
         (set! more (without-trace more)) ...))
