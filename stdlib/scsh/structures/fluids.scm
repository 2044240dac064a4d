;;; Scheme 48's structures `fluids' and `thread-fluids', for scsh's -o switch.

(define-module (scsh structures fluids)
  #:export (fluid set-fluid! let-fluid
            make-thread-fluid make-preserved-thread-fluid
            thread-fluid set-thread-fluid! let-thread-fluid))

(define fluid fluid-ref)
(define set-fluid! fluid-set!)
(define let-fluid with-fluid*)

(define make-thread-fluid make-thread-local-fluid)
(define make-preserved-thread-fluid make-fluid)
(define thread-fluid fluid-ref)
(define set-thread-fluid! fluid-set!)
(define let-thread-fluid with-fluid*)
