;;; SRFI 17: set! on the standard accessors.

(define-module (srfi srfi-17)
  #:export (getter-with-setter)
  #:replace (setter string-ref vector-ref car cdr caar cadr cdar cddr
             caaar caadr cadar caddr cdaar cdadr cddar cdddr
             caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
             cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr))

(define getter-with-setter make-procedure-with-setter)

(define-syntax-rule (define-settable (name set) ...)
  (begin (define name (getter-with-setter (@ (guile) name) set)) ...))

;; Each row has an accessor, then those for the car and the cdr of what it gives.
(define-syntax-rule (define-steps (inner first rest) ...)
  (begin (define-settable
           (first (lambda (pair value) (set-car! ((@ (guile) inner) pair) value)))
           (rest (lambda (pair value) (set-cdr! ((@ (guile) inner) pair) value))))
         ...))

(define-settable
  (setter (lambda (proc new) (error "Setting setters is not supported for a good reason.")))
  (string-ref string-set!)
  (vector-ref vector-set!)
  (car set-car!)
  (cdr set-cdr!))

(define-steps
  (car caar cdar) (cdr cadr cddr)
  (caar caaar cdaar) (cadr caadr cdadr) (cdar cadar cddar) (cddr caddr cdddr)
  (caaar caaaar cdaaar) (caadr caaadr cdaadr) (cadar caadar cdadar) (caddr caaddr cdaddr)
  (cdaar cadaar cddaar) (cdadr cadadr cddadr) (cddar caddar cdddar) (cdddr cadddr cddddr))
