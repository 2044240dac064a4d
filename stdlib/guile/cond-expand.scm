;;; Choosing code by the features of the implementation (SRFI 0 and 55).

(define-module (guile cond-expand)
  #:export (%cond-expand-features cond-expand require-extension))

(define %cond-expand-features
  '(limpet guile guile-2 guile-2.2 guile-3 guile-3.0 r5rs r6rs r7rs exact-closed ieee-float
    full-unicode ratios srfi-0 srfi-4 srfi-6 srfi-13 srfi-14 srfi-16 srfi-23 srfi-30 srfi-39
    srfi-46 srfi-55 srfi-61 srfi-62 srfi-87 srfi-105))

(define (provides? interface feature)
  (let ((name (module-name interface)))
    (or (equal? name (list 'srfi feature))
        (memq feature ((@@ (guile module-parts) %module-features) interface)))))

(define (holds? requirement form)
  (define (all-of parts) (and-map (lambda (part) (holds? part form)) parts))
  (define (any-of parts) (or-map (lambda (part) (holds? part form)) parts))
  (define (malformed)
    (syntax-violation 'cond-expand "bad feature requirement" form requirement))
  (cond ((symbol? requirement)
         (or (memq requirement %cond-expand-features)
             (or-map (lambda (interface) (provides? interface requirement))
                     (module-uses (current-module)))))
        ((not (and (pair? requirement) (list? requirement))) (malformed))
        ((eq? (car requirement) 'and) (all-of (cdr requirement)))
        ((eq? (car requirement) 'or) (any-of (cdr requirement)))
        ((not (= (length requirement) 2)) (malformed))
        ((eq? (car requirement) 'not) (not (holds? (cadr requirement) form)))
        ((eq? (car requirement) 'library)
         ((@@ (guile libraries) library-exists?) (cadr requirement)))
        (else (malformed))))

(define-syntax cond-expand
  (lambda (form)
    "Stand for the body of the first clause whose feature requirement holds."
    (let next ((clauses (syntax-case form () ((_ clause ...) #'(clause ...)))))
      (syntax-case clauses ()
        (() (syntax-violation 'cond-expand "unfulfilled cond-expand" form))
        (((requirement body ...) . others)
         (let ((wanted (syntax->datum #'requirement)))
           (if (or (eq? wanted 'else) (holds? wanted form))
               #'(begin body ...)
               (next #'others))))))))

(define-syntax require-extension
  (lambda (form)
    "(require-extension (srfi N ...)) imports those SRFIs."
    (syntax-case form ()
      ((_ (kind number ...))
       (and (eq? (syntax->datum #'kind) 'srfi)
            (and-map exact-integer? (syntax->datum #'(number ...))))
       #'(import (srfi number) ...))
      (_ (syntax-violation 'require-extension "Not a recognized extension type" form)))))
