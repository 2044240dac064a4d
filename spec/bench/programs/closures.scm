;;; Parser combinators, which are closures built from closures, reading arithmetic.

(use-modules (srfi srfi-1))

;; A parser takes a list of characters, and gives #f or a pair of its result and the rest.
(define (return value) (lambda (input) (cons value input)))

(define (then parser continue)
  (lambda (input)
    (let ((outcome (parser input)))
      (and outcome ((continue (car outcome)) (cdr outcome))))))

(define (satisfying wanted?)
  (lambda (input)
    (and (pair? input) (wanted? (car input)) input)))

(define (literal char) (satisfying (lambda (c) (char=? c char))))

(define (either . parsers)
  (lambda (input) (any (lambda (parser) (parser input)) parsers)))

(define (many parser) (either (some parser) (return '())))

(define (some parser)
  (then parser (lambda (first) (then (many parser) (lambda (rest) (return (cons first rest)))))))

(define (operator char procedure) (then (literal char) (lambda (_) (return procedure))))

(define (chain operand operators)
  (define (more left)
    (either (then operators (lambda (op) (then operand (lambda (right) (more (op left right))))))
            (return left)))
  (then operand more))

(define numeral
  (then (some (satisfying char-numeric?))
        (lambda (digits) (return (string->number (list->string digits))))))

(define bracketed
  (then (literal #\()
        (lambda (_) (then sum (lambda (value) (then (literal #\)) (lambda (_) (return value))))))))

(define product (chain (either numeral bracketed) (either (operator #\* *) (operator #\% modulo))))
(define sum (chain product (either (operator #\+ +) (operator #\- -))))

(define text (string->list "12*(345+6789%17)-(1+2*(3+4*(5+6*(7+8))))%1000+99*98-(((42)))"))

(do ((i 0 (+ i 1))
     (total 0 (+ total (car (sum text)))))
    ((= i (string->number (cadr (command-line))))
     (display total)
     (newline)))
