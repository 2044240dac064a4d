;;; R6RS: the base library.

(define-module (rnrs base)
  #:use-module (ice-9 exceptions)
  #:use-module (rnrs internal violations)
  #:use-module ((scheme base)
                #:select (vector-map vector-for-each (string-for-each . walk-strings)))
  #:use-module ((scheme inexact) #:select (log))
  #:use-module (srfi srfi-11)
  #:export (assert boolean=? symbol=? integer-valued? rational-valued? real-valued?)
  #:replace (error string-for-each)
  #:re-export-and-replace (log)
  #:re-export ((euclidean-quotient . div) (euclidean-remainder . mod) (euclidean/ . div-and-mod)
               (centered-quotient . div0) (centered-remainder . mod0) (centered/ . div0-and-mod0)
               (inexact->exact . exact) (exact->inexact . inexact) (inf? . infinite?)
               * + - ... / < <= = => > >= _ abs acos and angle append apply asin
               assertion-violation atan begin boolean? caaaar caaadr caaar caadar caaddr caadr
               caar cadaar cadadr cadar caddar cadddr caddr cadr call-with-current-continuation
               call-with-values call/cc car case cdaaar cdaadr cdaar cdadar cdaddr cdadr cdar
               cddaar cddadr cddar cdddar cddddr cdddr cddr cdr ceiling char->integer char<=?
               char<? char=? char>=? char>? char? complex? cond cons cos define define-syntax
               denominator dynamic-wind else eq? equal? eqv? even? exact-integer-sqrt exact? exp
               expt finite? floor for-each gcd identifier-syntax if imag-part inexact?
               integer->char integer? lambda lcm length let let* let*-values let-syntax
               let-values letrec letrec* letrec-syntax list list->string list->vector list-ref
               list-tail list? magnitude make-polar make-rectangular make-string make-vector map
               max min nan? negative? not null? number->string number? numerator odd? or pair?
               positive? procedure? quasiquote quote rational? rationalize real-part real?
               reverse round set! sin sqrt string string->list string->number string->symbol
               string-append string-copy string-length string-ref string<=? string<? string=?
               string>=? string>? string? substring symbol->string symbol? syntax-rules tan
               truncate unquote unquote-splicing values vector vector->list vector-fill!
               vector-for-each vector-length vector-map vector-ref vector-set! vector? zero?))

(define (error who message . irritants)
  "Raise a condition which says that WHO met a fault outside the program, with
MESSAGE and IRRITANTS."
  (raise-condition (make-external-error) who message (make-exception-with-irritants irritants)))

(define (assertion-failed expression)
  (raise-condition (make-assertion-failure) #f
                   (simple-format #f "assertion failed: ~s" expression)))

(define-syntax-rule (assert expression)
  "Return the value of EXPRESSION, or raise an assertion violation if it is #f."
  (or expression (assertion-failed 'expression)))

(define (boolean=? . items)
  "Return #t if ITEMS are booleans, and all the same."
  (and (and-map boolean? items) (apply eq? items)))

(define (symbol=? . items)
  "Return #t if ITEMS are symbols, and all the same."
  (and (and-map symbol? items) (apply eq? items)))

(define (real-valued? x)
  "Return #t if X is a number whose imaginary part is zero."
  (and (number? x) (zero? (imag-part x))))

(define (rational-valued? x)
  "Return #t if X is a number that equals a rational one."
  (and (real-valued? x) (rational? (real-part x))))

(define (integer-valued? x)
  "Return #t if X is a number that equals an integer."
  (and (real-valued? x) (integer? (real-part x))))

(define (string-for-each proc first . others)
  "Call PROC on the characters of the strings, which must have one length, in order."
  (unless (apply = (string-length first) (map string-length others))
    (apply assertion-violation 'string-for-each "the strings differ in length" first others))
  (apply walk-strings proc first others))
