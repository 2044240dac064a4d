;;; A template is the datum of an SRE with each of its expressions replaced by
;;; ,N where N is an index into a vector of their values.

(define-module (scsh sre template)
  #:export (sre->template sre-fault))

(define (sre->template sre)
  "Return the template for the syntax SRE, and the expressions taken out of it."
  (define expressions '())
  (define count 0)
  (define (hole marker expression)
    (set! expressions (cons expression expressions))
    (set! count (+ count 1))
    (list marker (- count 1)))
  (define (name-of form)
    (and (identifier? form) (syntax->datum form)))
  ;; The first N of FORMS are counts, which are expressions with no comma.
  (define (operands forms n)
    (syntax-case forms ()
      ((first . rest)
       (let* ((datum (syntax->datum #'first))
              (first (if (or (<= n 0) (integer? datum) (not datum)
                             (and (pair? datum) (eq? (car datum) 'unquote)))
                         (walk #'first)
                         (hole 'unquote #'first))))
         (cons first (operands #'rest (- n 1)))))
      (_ (syntax->datum forms))))
  (define (walk form)
    (syntax-case form ()
      ((marker expression)
       (memq (name-of #'marker) '(unquote unquote-splicing))
       (hole (name-of #'marker) #'expression))
      ((head . rest)
       (let ((head (walk #'head)))
         (cons head (operands #'rest (case head ((= >=) 1) ((** dsm) 2) (else 0))))))
      (_ (syntax->datum form))))
  (let ((template (walk sre)))
    (values template (reverse expressions))))

(define (sre-fault sre)
  "Return a message that says what is wrong with the syntax SRE, or #f."
  (let ((fault (%template-fault (call-with-values (lambda () (sre->template sre))
                                  (lambda (template expressions) template)))))
    (and fault (apply simple-format #f fault))))
