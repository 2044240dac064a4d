;;; Differentiates and simplifies expressions, with match and quasiquote.

(use-modules (ice-9 match))

(define (derive expression x)
  (match expression
    ((? number?) 0)
    ((? symbol? name) (if (eq? name x) 1 0))
    (('+ terms ...) `(+ ,@(map (lambda (term) (derive term x)) terms)))
    (('* a b) `(+ (* ,(derive a x) ,b) (* ,a ,(derive b x))))
    (('expt base (? number? n)) `(* (* ,n (expt ,base ,(- n 1))) ,(derive base x)))
    (('sin a) `(* (cos ,a) ,(derive a x)))
    (('cos a) `(* (* -1 (sin ,a)) ,(derive a x)))))

(define (simplify expression)
  (match (if (pair? expression) (cons (car expression) (map simplify (cdr expression))) expression)
    (('+ terms ...)
     (match (delete 0 terms)
       (() 0)
       ((only) only)
       ((a b) (if (equal? a b) `(* 2 ,a) `(+ ,a ,b)))
       (terms `(+ ,@terms))))
    ((or ('* 0 _) ('* _ 0)) 0)
    ((or ('* 1 a) ('* a 1) ('expt a 1)) a)
    (('* (? number? a) (? number? b)) (* a b))
    (('expt _ 0) 1)
    (other other)))

(define (size tree)
  (if (pair? tree) (apply + (map size tree)) 1))

(define (nth-derivative expression n)
  (if (zero? n) expression (nth-derivative (simplify (derive expression 'x)) (- n 1))))

(do ((i 0 (+ i 1))
     (total 0 (+ total (size (nth-derivative `(+ (* (sin (* ,i x)) (expt x 3)) (cos (expt x 2)) (* y x)) 5)))))
    ((= i (string->number (cadr (command-line))))
     (display total)
     (newline)))
