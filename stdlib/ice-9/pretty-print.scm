;;; Printing data on several lines, indented as code.

(define-module (ice-9 pretty-print)
  #:effects computes
  #:use-module (ice-9 internal truncated-print)
  #:export (pretty-print)
  #:re-export (truncated-print))

(define (quotation-mark obj)
  "Return the prefix that abbreviates OBJ, such as ' for (quote x), or #f."
  (and (pair? obj) (pair? (cdr obj)) (null? (cddr obj))
       (case (car obj)
         ((quote) "'")
         ((quasiquote) "`")
         ((unquote) ",")
         ((unquote-splicing) ",@")
         (else #f))))

(define (one-line obj room atom->string)
  "Return OBJ as text on one line, or #f if that takes more than ROOM columns."
  (define pieces '())
  (define (add text)
    (set! pieces (cons text pieces))
    (set! room (- room (string-length text)))
    (>= room 0))
  (define (add-tail tail)
    (cond ((null? tail) (add ")"))
          ((pair? tail) (and (add " ") (add-datum (car tail)) (add-tail (cdr tail))))
          (else (and (add " . ") (add-datum tail) (add ")")))))
  (define (add-datum obj)
    (cond ((quotation-mark obj) => (lambda (mark) (and (add mark) (add-datum (cadr obj)))))
          ((pair? obj) (and (add "(") (add-datum (car obj)) (add-tail (cdr obj))))
          ((vector? obj) (and (<= (vector-length obj) room) (add "#") (add-datum (vector->list obj))))
          (else (add (atom->string obj)))))
  (and (add-datum obj) (string-concatenate-reverse pieces)))

;; A form is laid out by its shape: how many operands stay on the first line
;; (#f for all, one under another), and the roles of those and of the others.
;; In the role `code' a list is a form; in `items' its elements are.
(define (shape-of form)
  (case (car form)
    ((lambda lambda* let* letrec define define* define-public define-syntax
             let-syntax letrec-syntax with-syntax syntax-rules)
     '((items) . code))
    ((let) (if (and (pair? (cdr form)) (symbol? (cadr form)))
               '((beside items) . code)
               '((items) . code)))
    ((do) '((items items) . code))
    ((syntax-case) '((beside items) . code))
    ((if set!) '((code) . code))
    ((case) '((code) . items))
    ((cond) '(#f . items))
    ((begin) '(() . code))
    (else (if (> (string-length (symbol->string (car form))) 5)
              '(() . code)
              '(#f . code)))))

(define* (pretty-print obj #:optional port*
                       #:key (port (or port* (current-output-port)))
                       (width 79) (max-expr-width 50) display? (per-line-prefix ""))
  "Write OBJ on PORT, indented as code, in lines of WIDTH columns that start with
PER-LINE-PREFIX.  No list wider than MAX-EXPR-WIDTH stays on one line."
  (define last-column (- width (string-length per-line-prefix)))
  (define column 0)

  (define (atom->string obj)
    (if display? (object->string obj display) (object->string obj)))

  (define (emit text)
    (display text port)
    (set! column (+ column (string-length text))))

  (define (move-to target)
    (when (> column target)
      (newline port)
      (display per-line-prefix port)
      (set! column 0))
    (emit (make-string (- target column) #\space)))

  ;; CLOSERS counts the parentheses that will follow OBJ on its last line.
  (define (print obj role closers)
    (cond ((not (or (pair? obj) (vector? obj)))
           (emit (atom->string obj)))
          ((one-line obj (min (- last-column column closers) (- max-expr-width 1)) atom->string)
           => emit)
          ((vector? obj)
           (emit "#")
           (print-items (vector->list obj) closers))
          ((eq? role 'items)
           (print-items obj closers))
          ((quotation-mark obj)
           => (lambda (mark) (emit mark) (print (cadr obj) 'code closers)))
          ((symbol? (car obj))
           (print-form obj (shape-of obj) closers))
          (else
           (print-items obj closers))))

  (define (print-first items role closers)
    (print (car items) role (if (null? (cdr items)) (+ closers 1) 0)))

  (define (print-items items closers)
    (emit "(")
    (print-column items column 'code closers))

  (define (print-column items indent role closers)
    (cond ((pair? items)
           (move-to indent)
           (print-first items role closers)
           (print-column (cdr items) indent role closers))
          ((null? items)
           (emit ")"))
          (else
           (move-to indent)
           (emit ".")
           (print-column (list items) indent role closers))))

  (define (print-form form shape closers)
    (let ((body-indent (+ column 2)))
      (emit "(")
      (emit (atom->string (car form)))
      (let next ((operands (cdr form)) (roles (car shape)) (indent (+ column 1)))
        (cond ((not roles)
               (print-column operands indent (cdr shape) closers))
              ((and (pair? roles) (pair? operands))
               (move-to indent)
               (print-first operands (car roles) closers)
               (next (cdr operands) (cdr roles)
                     (if (eq? (car roles) 'beside) (+ column 1) indent)))
              (else
               (print-column operands body-indent (cdr shape) closers))))))

  (display per-line-prefix port)
  (if (%circular? obj)
      (emit (atom->string obj))
      (print obj 'code 0))
  (newline port))
