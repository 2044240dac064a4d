;;; Patterns, parsed from syntax into a small tree:
;;;
;;;   (any)  (variable id)  (getter id)  (setter id)  (literal syntax)  (test predicate)
;;;   (pair p p)  (vector p ...)  (record type p ...)  (apply procedure p)
;;;   (and p ...)  (or p ...)  (not p)
;;;   (repeat least p after ...)  (search step target)

(define-module (ice-9 match pattern)
  #:effects computes
  #:export (parse-pattern pattern-variables among?))

(define (name-of form)
  (and (identifier? form) (syntax->datum form)))

(define (least-repeats form)
  "Return how many matches the ellipsis FORM demands, or #f if it is not one."
  (case (name-of form)
    ((... ___) 0)
    ((..1) 1)
    (else #f)))

(define (repeat least item tail parse)
  `(repeat ,least ,item
           ,@(let loop ((tail tail))
               (syntax-case tail ()
                 (() '())
                 ((next . more)
                  (if (least-repeats #'next)
                      (syntax-violation 'match "multiple ellipsis patterns not allowed at same level"
                                        tail)
                      (cons (parse #'next) (loop #'more))))
                 (_ (syntax-violation 'match "dotted tail not allowed after ellipsis" tail))))))

(define (parse-structure form parse)
  "Parse FORM as a list, vector or literal, whose parts PARSE reads."
  (syntax-case form ()
    ((item dots . tail)
     (least-repeats #'dots)
     (repeat (least-repeats #'dots) (parse #'item) #'tail parse))
    ((head . tail)
     `(pair ,(parse #'head) ,(parse #'tail)))
    (#(item ...)
     (if (or-map least-repeats #'(item ...))
         `(and (test ,#'vector?) (apply ,#'vector->list ,(parse-structure #'(item ...) parse)))
         `(vector ,@(map parse #'(item ...)))))
    (_ `(literal ,form))))

(define (parse-quasi form)
  (syntax-case form ()
    ((head pattern)
     (eq? (name-of #'head) 'unquote)
     (parse-pattern #'pattern))
    (((head pattern) . tail)
     (eq? (name-of #'head) 'unquote-splicing)
     (syntax-case #'tail ()
       (() (parse-pattern #'pattern))
       (_ (repeat 0 (parse-pattern #'pattern) #'tail parse-quasi))))
    (_ (parse-structure form parse-quasi))))

(define (parse-operator name operands)
  "Parse the pattern (NAME . OPERANDS), or return #f if that is a plain list pattern."
  (let ((count (length operands)))
    (case name
      ((quote) (and (= count 1) `(literal ,(car operands))))
      ((quasiquote) (and (= count 1) (parse-quasi (car operands))))
      ((and or) `(,name ,@(map parse-pattern operands)))
      ((not) (and (> count 0) `(not (or ,@(map parse-pattern operands)))))
      ((?) (and (> count 0) `(and (test ,(car operands)) ,@(map parse-pattern (cdr operands)))))
      ((=) (and (= count 2) `(apply ,(car operands) ,(parse-pattern (cadr operands)))))
      (($) (and (> count 0) `(record ,(car operands) ,@(map parse-pattern (cdr operands)))))
      ((get! set!) (and (= count 1)
                        (identifier? (car operands))
                        (list (if (eq? name 'get!) 'getter 'setter) (car operands)))))))

(define (parse-pattern form)
  "Return the tree for the pattern FORM."
  (syntax-case form ()
    (name
     (identifier? #'name)
     ;; An ellipsis that follows no pattern, as in (a b . ...), is a name like any other.
     (if (eq? (name-of #'name) '_) '(any) `(variable ,#'name)))
    ((head . tail)
     (memq (name-of #'head) '(quote quasiquote and or not ? = $ get! set!))
     (or (syntax-case #'tail ()
           ((operand ...) (parse-operator (name-of #'head) #'(operand ...)))
           (_ #f))
         (parse-structure form parse-pattern)))
    ((step stars target)
     (eq? (name-of #'stars) '***)
     `(search ,(parse-pattern #'step) ,(parse-pattern #'target)))
    (_ (parse-structure form parse-pattern))))

(define (among? id ids)
  "Return #t if binding one of IDS would bind ID."
  (and (pair? ids)
       (or (bound-identifier=? id (car ids))
           (among? id (cdr ids)))))

(define (pattern-variables pattern)
  "Return the identifiers that the tree PATTERN binds, each once."
  (define (collect-all patterns found)
    (if (null? patterns)
        found
        (collect-all (cdr patterns) (collect (car patterns) found))))
  (define (collect pattern found)
    (case (car pattern)
      ((variable getter setter)
       (if (among? (cadr pattern) found) found (cons (cadr pattern) found)))
      ((pair vector and or search) (collect-all (cdr pattern) found))
      ((record apply repeat) (collect-all (cddr pattern) found))
      (else found)))
  (collect pattern '()))
