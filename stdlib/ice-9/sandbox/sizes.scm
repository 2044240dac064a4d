;;; A primitive cannot be interrupted, so those that make much from small arguments
;;; are given to a sandbox behind a check of how much that will be.

(define-module (ice-9 sandbox sizes)
  #:use-module (ice-9 sandbox limits)
  #:export (with-size-check))

;; Each estimate takes the primitive's arguments, and gives 0 for those that it will refuse.

(define pair-bytes 40)

(define (count x)
  (if (exact-integer? x) x 0))

(define (argument position bytes-each)
  (lambda arguments
    (if (< position (length arguments)) (* bytes-each (count (list-ref arguments position))) 0)))

(define (array-bytes bounds bytes-each)
  (define (extent bound)
    (if (and (list? bound) (= (length bound) 2))
        (- (count (cadr bound)) (count (car bound)) -1)
        (count bound)))
  (apply * bytes-each (map extent bounds)))

(define (bits z)
  (if (and (number? z) (exact? z))
      (- (max (integer-length (abs (numerator z))) (integer-length (denominator z))) 1)
      0))

(define* (power-bytes #:optional base exponent . _)
  (quotient (* (bits base) (abs (count exponent))) 8))

(define* (shift-bytes #:optional n places . _)
  (if (eqv? n 0) 0 (quotient (count places) 8)))

(define* (span-bytes #:optional text from to . _)
  (- (count to) (count from)))

(define (text-bytes . arguments)
  "Joined strings share their parts at first, so the heap does not show their size."
  (let sum ((rest arguments) (total 0))
    (cond ((not (pair? rest)) total)
          ((string? (car rest)) (sum (cdr rest) (+ total (string-length (car rest)))))
          (else (sum (cdr rest) (sum (car rest) total))))))

(define* (joined-bytes #:optional texts (delimiter " ") . _)
  (+ (text-bytes texts) (if (list? texts) (* (length texts) (text-bytes delimiter)) 0)))

(define (appended-bytes . lists)
  (let sum ((lists lists) (total 0))
    (if (and (pair? lists) (pair? (cdr lists)) (list? (car lists)))
        (sum (cdr lists) (+ total (* pair-bytes (length (car lists)))))
        total)))

(define* (listed-bytes #:optional sequence . _)
  (if (array? sequence) (array-bytes (array-shape sequence) pair-bytes) 0))

(define (all-by estimate . names)
  (map (lambda (name) (cons name estimate)) names))

(define estimates
  `(,@(all-by text-bytes 'string-append 'string-append/shared 'string-concatenate
              'string-concatenate/shared 'string-concatenate-reverse
              'string-concatenate-reverse/shared 'string-replace 'in-vicinity)
    ,@(all-by listed-bytes 'string->list 'bitvector->list 'array->list)
    (string-join . ,joined-bytes)
    (append . ,appended-bytes)
    (make-vector . ,(argument 0 8))
    (make-list . ,(argument 0 pair-bytes))
    (iota . ,(argument 0 pair-bytes))
    (make-string . ,(argument 0 1))
    (string-pad . ,(argument 1 1))
    (string-pad-right . ,(argument 1 1))
    (xsubstring . ,span-bytes)
    (make-bitvector . ,(argument 0 1/8))
    (make-array . ,(lambda* (#:optional fill . bounds) (array-bytes bounds 8)))
    (make-typed-array . ,(lambda* (#:optional type fill . bounds) (array-bytes bounds 1)))
    (expt . ,power-bytes)
    (integer-expt . ,power-bytes)
    (ash . ,shift-bytes)
    (round-ash . ,shift-bytes)
    ,@(map (lambda (type bytes-each) (cons (symbol-append 'make- type 'vector) (argument 0 bytes-each)))
           '(u8 s8 u16 s16 u32 s32 u64 s64 f32 f64)
           '(1 1 2 2 4 4 8 8 4 8))))

(define (accepts? procedure count)
  (apply (lambda (required optional rest?) (<= required count (if rest? count (+ required optional))))
         (procedure-minimum-arity procedure)))

(define (with-size-check name variable)
  "Return the variable that a sandbox gets for VARIABLE, which the library calls NAME."
  (let ((estimate (assq-ref estimates name)))
    (if estimate
        (let ()
          (define (checked . arguments)
            ;; The primitive's own error would hand it to the sandbox, as an irritant.
            (unless (accepts? (variable-ref variable) (length arguments))
              (scm-error 'wrong-number-of-args #f "Wrong number of arguments to ~A" (list checked) #f))
            (reserve-bytes (apply estimate arguments))
            (apply (variable-ref variable) arguments))
          (set-procedure-property! checked 'name name)
          (make-variable checked))
        variable)))
