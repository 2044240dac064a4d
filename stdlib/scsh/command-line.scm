;;; Picking out a script's arguments.

(define-module (scsh command-line)
  #:re-export (command-line)
  #:export (command-line-arguments arg arg* argv))

(define command-line-arguments
  (let ((words (command-line)))
    (if (pair? words) (list-copy (cdr words)) '())))

(define* (arg* arguments n #:optional
               (default (lambda () (error "argument out of bounds" arguments n))))
  "Return item N of ARGUMENTS, counting from 1.  If there is none, call DEFAULT."
  (if (<= 1 n (length arguments))
      (list-ref arguments (- n 1))
      (default)))

(define arg
  (case-lambda
    "Return item N of ARGUMENTS, counting from 1, or DEFAULT if there is none."
    ((arguments n) (arg* arguments n))
    ((arguments n default) (arg* arguments n (const default)))))

(define (argv n . default)
  "Return word N of the command line, where 0 is the script, or else DEFAULT."
  (apply arg (command-line) (+ n 1) default))
