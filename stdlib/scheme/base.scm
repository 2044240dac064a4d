;;; R7RS: the base library.

(define-module (scheme base)
  #:use-module (scheme base errors)
  #:use-module (scheme base ports)
  #:use-module (scheme base sequences)
  #:use-module ((ice-9 binary-ports) #:select (eof-object))
  #:use-module ((ice-9 exceptions) #:select (guard raise-continuable))
  #:use-module ((rnrs bytevectors)
                #:select (bytevector? bytevector-length bytevector-u8-ref bytevector-u8-set!
                          make-bytevector (string->utf8 . encode) (utf8->string . decode)))
  #:use-module ((srfi srfi-1) #:select (map for-each member assoc list-copy))
  #:use-module ((guile) #:select ((let-syntax . splicing-let-syntax)
                                  (letrec-syntax . splicing-letrec-syntax)))
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-11)
  #:export (boolean=? symbol=? exact inexact square features string->utf8 utf8->string
            vector-map vector-for-each)
  #:replace (let-syntax letrec-syntax raise error expt string-map string-for-each)
  #:re-export-and-replace (map for-each member assoc list-copy)
  #:re-export (* + - ... / < <= = => > >= _ abs and append apply assq assv begin binary-port?
               boolean? bytevector bytevector-append bytevector-copy bytevector-copy!
               bytevector-length bytevector-u8-ref bytevector-u8-set! bytevector? caar cadr
               call-with-current-continuation call-with-port call-with-values call/cc car case
               cdar cddr cdr ceiling char->integer char-ready? char<=? char<? char=? char>=?
               char>? char? close-input-port close-output-port close-port complex? cond
               cond-expand cons current-error-port current-input-port current-output-port define
               define-record-type define-syntax define-values denominator do dynamic-wind else
               eof-object eof-object? eq? equal? eqv? error-object-irritants
               error-object-message error-object? even? exact-integer-sqrt exact-integer? exact?
               file-error? floor floor-quotient floor-remainder floor/ flush-output-port
               gcd get-output-bytevector get-output-string guard if include include-ci inexact?
               input-port-open? input-port? integer->char integer? lambda lcm length let let*
               let*-values let-values letrec letrec* list list->string
               list->vector list-ref list-set! list-tail list? make-bytevector make-list
               make-parameter make-string make-vector max memq memv min modulo negative? newline
               not null? number->string number? numerator odd? open-input-bytevector
               open-input-string open-output-bytevector open-output-string or output-port-open?
               output-port? pair? parameterize peek-char peek-u8 port? positive? procedure?
               quasiquote quote quotient raise-continuable rational? rationalize read-bytevector
               read-bytevector! read-char read-error? read-line read-string read-u8 real?
               remainder reverse round set! set-car! set-cdr! string string->list string->number
               string->symbol string->vector string-append string-copy string-copy! string-fill!
               string-length string-ref string-set! string<=? string<? string=? string>=?
               string>? string? substring symbol->string symbol? syntax-error syntax-rules
               textual-port? truncate truncate-quotient truncate-remainder truncate/ u8-ready?
               unless unquote unquote-splicing values vector vector->list vector->string
               vector-append vector-copy vector-copy! vector-fill! vector-length vector-ref
               vector-set! vector? when with-exception-handler write-bytevector write-char
               write-string write-u8 zero?))

(define error raise-error)
(define exact inexact->exact)
(define inexact exact->inexact)

(define (raise object)
  "Call the current exception handler on OBJECT.  The handler must not return."
  (raise-exception object))

(define (square z)
  "Return Z times itself."
  (* z z))

(define (expt base power)
  "Return BASE to the POWER.  An inexact zero to the power 0 is 1.0."
  (if (and (eqv? power 0) (eqv? base 0.0)) 1.0 ((@ (guile) expt) base power)))

(define (features)
  "Return a list of the features that cond-expand knows."
  (cons 'little-endian (list-copy %cond-expand-features)))

(define (all-the-same? fit? complaint items)
  (for-each (lambda (item) (unless (fit? item) ((@ (guile) error) complaint item))) items)
  (apply eq? items))

(define (boolean=? a b . others)
  "Return #t if the arguments, which must be booleans, are all the same."
  (all-the-same? boolean? "not a boolean" (cons* a b others)))

(define (symbol=? a b . others)
  "Return #t if the arguments, which must be symbols, are all the same."
  (all-the-same? symbol? "not a symbol" (cons* a b others)))

(define (string->utf8 string . range)
  "Return the UTF-8 bytes of STRING, or of its characters from a start up to an end."
  (encode (if (null? range) string (apply substring string range))))

(define (utf8->string bytes . range)
  "Return the string that BYTES, or those from a start up to an end, spell in UTF-8."
  (decode (if (null? range) bytes (apply bytevector-copy bytes range))))

(define (vector-map proc first . others)
  "Return a vector of the results of PROC on the items of the vectors, until one ends."
  (list->vector (apply map proc (vector->list first) (map vector->list others))))

(define (vector-for-each proc first . others)
  "Call PROC on the items of the vectors, in order, until one ends."
  (let ((size (apply min (vector-length first) (map vector-length others))))
    (do ((index 0 (+ index 1)))
        ((= index size))
      (if (null? others)
          (proc (vector-ref first index))
          (apply proc (vector-ref first index)
                 (map (lambda (items) (vector-ref items index)) others))))))

(define (string-map proc first . others)
  "Return a string of the results of PROC on the characters of the strings, until one ends."
  (list->string (apply map proc (string->list first) (map string->list others))))

(define (string-for-each proc first . others)
  "Call PROC on the characters of the strings, in order, until one ends."
  (if (null? others)
      ((@ (guile) string-for-each) proc first)
      (apply for-each proc (string->list first) (map string->list others))))

(define-syntax-rule (let-syntax bindings body ...)
  "Bind keywords in BODY, whose definitions are its own."
  (splicing-let-syntax bindings (let () body ...)))

(define-syntax-rule (letrec-syntax bindings body ...)
  "Like let-syntax, but the transformers see each other."
  (splicing-letrec-syntax bindings (let () body ...)))
