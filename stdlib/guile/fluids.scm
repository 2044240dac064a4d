;;; Binding fluids and parameters.

(define-module (guile fluids)
  #:effects computes
  #:export (make-mutable-parameter with-fluids with-fluids* make-parameter parameter-converter
            parameterize))

(define-syntax nest-bindings
  (syntax-rules ()
    ((_ bind () body) body)
    ((_ bind ((place value) more ...) body)
     (bind place value (lambda () (nest-bindings bind (more ...) body))))))

(define-syntax with-fluids
  (lambda (form)
    "(with-fluids ((FLUID VALUE) ...) BODY ...) evaluates BODY with each FLUID
bound to its VALUE."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ ((fluid value) ...) body more ...)
       (with-syntax (((f ...) (generate-temporaries #'(fluid ...)))
                     ((v ...) (generate-temporaries #'(fluid ...))))
         #'(let ((f fluid) ... (v value) ...)
             (nest-bindings with-fluid* ((f v) ...)
               (let () body more ...))))))))

(define (with-fluids* fluids new-values thunk)
  "Call THUNK with each of FLUIDS bound to the like item of NEW-VALUES."
  (unless (= (length fluids) (length new-values))
    (scm-error 'out-of-range "with-fluids*" "Value out of range: ~S"
               (list new-values) (list new-values)))
  (let bind ((fluids fluids) (new-values new-values))
    (if (null? fluids)
        (thunk)
        (with-fluid* (car fluids) (car new-values)
                     (lambda () (bind (cdr fluids) (cdr new-values)))))))

(define* (make-parameter value #:optional converter)
  "Return a parameter: a procedure that returns its current value, at first
VALUE, which `parameterize' can change.  Each value is passed through CONVERTER."
  (if converter
      (fluid->parameter (make-fluid (converter value)) converter)
      (fluid->parameter (make-fluid value))))

(define (parameter-converter parameter)
  "Return the procedure through which PARAMETER's values are passed."
  (or (%converter parameter) (lambda (value) value)))

(define-syntax parameterize
  (lambda (form)
    "(parameterize ((PARAMETER VALUE) ...) BODY ...) evaluates BODY with each
PARAMETER bound to its VALUE."
    #((cacheable . #t))
    (syntax-case form ()
      ((_ ((parameter value) ...) body more ...)
       (with-syntax (((p ...) (generate-temporaries #'(parameter ...)))
                     ((v ...) (generate-temporaries #'(parameter ...))))
         #'(let ((p parameter) ...)
             (let ((v (%convert p value)) ...)
               (nest-bindings %with-parameter ((p v) ...)
                 (let () body more ...)))))))))

(define* (make-mutable-parameter initial #:optional (convert identity))
  "Return a procedure that gives a fluid's value, or sets it to what CONVERT makes of an argument."
  (let ((fluid (make-fluid (convert initial))))
    (case-lambda
      (() (fluid-ref fluid))
      ((value) (fluid-set! fluid (convert value))))))
