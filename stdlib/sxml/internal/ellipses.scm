;;; The ellipses in the bodies of sxml-match, which repeat an expression over lists of matches.

(define-module (sxml internal ellipses)
  #:use-module ((srfi srfi-1) #:select (any))
  #:export (ellipsis? expand-ellipses named?))

(define (named? form name)
  (and (identifier? form) (eq? (syntax->datum form) name)))

(define (ellipsis? form)
  (named? form '...))

(define (mentions? form id)
  (syntax-case form ()
    ((first . others) (or (mentions? #'first id) (mentions? #'others id)))
    (_ (and (identifier? form) (bound-identifier=? form id)))))

(define (repetition form depths expand)
  "Return code that lists what (EXPAND depths) computes for each match of the variables in
FORM.  DEPTHS pairs each variable with the number of lists that its matches lie in."
  (let* ((stepping (filter (lambda (entry) (and (positive? (cdr entry)) (mentions? form (car entry))))
                           depths))
         (inner (map (lambda (entry)
                       (if (memq entry stepping) (cons (car entry) (- (cdr entry) 1)) entry))
                     depths)))
    #`(map (lambda #,(map car stepping) #,(expand inner)) #,@(map car stepping))))

(define (repeats? form next depths)
  (and (ellipsis? next)
       (any (lambda (entry) (and (positive? (cdr entry)) (mentions? form (car entry)))) depths)))

(define (expand-template template depths)
  (syntax-case template ()
    ((head expression)
     (or (named? #'head 'unquote) (named? #'head 'unquote-splicing))
     #`(head #,(expand-ellipses #'expression depths)))
    ((item next . others)
     (repeats? #'item #'next depths)
     (let ((lists (repetition #'item depths
                              (lambda (inner)
                                (list #'quasiquote (list (expand-template #'item inner)))))))
       (cons (list #'unquote-splicing #`(apply append #,lists))
             (expand-template #'others depths))))
    ((item . others) (cons (expand-template #'item depths) (expand-template #'others depths)))
    (_ template)))

(define (operand-lists operands depths)
  "Return code for lists that together hold the values of OPERANDS."
  (syntax-case operands ()
    (() '())
    ((item next . others)
     (repeats? #'item #'next depths)
     (cons (repetition #'item depths (lambda (inner) (expand-ellipses #'item inner)))
           (operand-lists #'others depths)))
    ((item . others)
     (cons #`(list #,(expand-ellipses #'item depths)) (operand-lists #'others depths)))))

(define (expand-ellipses form depths)
  "Rewrite the calls and quasiquotations in the expression FORM that repeat something."
  (syntax-case form ()
    ((head . _) (or (named? #'head 'quote) (named? #'head 'sxml-match)) form)
    ((head template) (named? #'head 'quasiquote) #`(head #,(expand-template #'template depths)))
    ((head operand ...)
     (let ((operands #'(operand ...)))
       (if (and (pair? operands)
                (any (lambda (item next) (repeats? item next depths)) operands (cdr operands)))
           #`(apply #,(expand-ellipses #'head depths) (append #,@(operand-lists operands depths)))
           (map (lambda (part) (expand-ellipses part depths)) (cons #'head operands)))))
    (_ form)))
