;;; Raising and catching: throw, error, guard and a primitive's own errors, through dynamic-wind and parameters.

(use-modules (srfi srfi-34))

(define depth (make-parameter 0))
(define clean-ups 0)

(define (nested levels thunk)
  (if (zero? levels)
      (thunk)
      (dynamic-wind (lambda () #f)
                    (lambda ()
                      (parameterize ((depth (+ (depth) 1)))
                        (nested (- levels 1) thunk)))
                    (lambda () (set! clean-ups (+ clean-ups 1))))))

(define (risky n)
  (case (modulo n 8)
    ((0 1) (throw 'too-deep (depth)))
    ((2 3) (raise (list 'refused n)))
    ((4) (error "no good:" n))
    ((5) (string-length (symbol->string n)))
    (else (depth))))

(define (attempt n)
  (catch #t
    (lambda ()
      (guard (condition ((and (pair? condition) (eq? (car condition) 'refused)) 2))
        (catch 'too-deep
          (lambda () (nested (modulo n 3) (lambda () (risky n))))
          (lambda (key level) level))))
    (lambda (key . arguments)
      (if (eq? key 'misc-error) 3 5))))

(do ((n 0 (+ n 1))
     (total 0 (+ total (attempt n))))
    ((= n (string->number (cadr (command-line))))
     (write (list total clean-ups))
     (newline)))
