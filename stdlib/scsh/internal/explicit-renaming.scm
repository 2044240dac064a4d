;;; Scheme 48's low-level macros: procedures of a form, `rename' and `compare'.  They see
;;; what the macro's user wrote as plain symbols, and any other name as an identifier.

(define-module (scsh internal explicit-renaming)
  #:export (explicit-renaming))

(define (transformer procedure at-definition)
  "AT-DEFINITION gives an identifier that this use of the macro introduces."
  (lambda (form)
    (define keyword (syntax-case form () ((keyword . _) #'keyword) (_ form)))
    (define introduced (at-definition))
    (define (exposed x)
      (syntax-case x ()
        ((first . rest) (cons (exposed #'first) (exposed #'rest)))
        (#(item ...) (list->vector (map exposed #'(item ...))))
        (_ (let ((datum (syntax->datum x)))
             (if (and (symbol? datum) (not (bound-identifier=? x (closed datum)))) x datum)))))
    (define (closed x)
      (cond ((pair? x) (cons (closed (car x)) (closed (cdr x))))
            ((vector? x) (list->vector (closed (vector->list x))))
            ((symbol? x) (datum->syntax keyword x))
            (else x)))
    (define (rename name)
      (datum->syntax introduced (syntax->datum name)))
    (define (compare a b)
      (let ((a (closed a)) (b (closed b)))
        (and (identifier? a) (identifier? b) (free-identifier=? a b))))
    (closed (procedure (exposed form) rename compare))))

(define-syntax-rule (explicit-renaming (keyword . rest))
  "Make a transformer of a lambda expression, renaming into the scope where that stands."
  (transformer (keyword . rest) (lambda () #'keyword)))
