;;; R6RS's flonums.  A result that would be complex is a NaN.

(define-module (rnrs arithmetic flonums)
  #:version (6)
  #:use-module (ice-9 exceptions)
  #:use-module ((rnrs arithmetic fixnums) #:select (fixnum?))
  #:use-module (rnrs arithmetic internal checks)
  #:export (real->flonum fixnum->flonum
            fl=? fl<? fl>? fl<=? fl>=? flmax flmin
            flinteger? flzero? flpositive? flnegative? flodd? fleven?
            flfinite? flinfinite? flnan?
            fl+ fl- fl* fl/ flabs
            fldiv flmod fldiv-and-mod fldiv0 flmod0 fldiv0-and-mod0
            flnumerator fldenominator flfloor flceiling fltruncate flround
            flexp fllog flsqrt flexpt flsin flcos fltan flasin flacos flatan
            &no-infinities make-no-infinities-violation no-infinities-violation?
            &no-nans make-no-nans-violation no-nans-violation?))

(define-exception-type &no-infinities &implementation-restriction
  make-no-infinities-violation no-infinities-violation?)

(define-exception-type &no-nans &implementation-restriction
  make-no-nans-violation no-nans-violation?)

(define (real->flonum x)
  "Return the flonum nearest to the real X."
  (if (real? x) (exact->inexact x) (refuse 'real->flonum "not a real" x)))

(define (fixnum->flonum n)
  "Return the flonum nearest to the fixnum N."
  (if (fixnum? n) (exact->inexact n) (refuse 'fixnum->flonum "not a fixnum" n)))

(define (check who x)
  (unless (flonum? x)
    (refuse who "not a flonum" x)))

(define (check-whole who x)
  (unless (and (flonum? x) (integer? x))
    (refuse who "not a whole flonum" x)))

(define (as-is who result) result)

(define (as-flonum who result)
  (if (flonum? result) result (exact->inexact result)))

(define (real-or-nan z)
  (cond ((flonum? z) z)
        ((zero? (imag-part z)) (real-part z))
        (else +nan.0)))

(define-syntax-rule (define-fl heading documentation body)
  (define-checked check heading documentation body))

(define-syntax-rule (define-fl* heading documentation finish)
  (define-checked-variadic check heading documentation finish))

(define-fl* (fl=? =) "As =, for flonums." as-is)
(define-fl* (fl<? <) "As <, for flonums." as-is)
(define-fl* (fl>? >) "As >, for flonums." as-is)
(define-fl* (fl<=? <=) "As <=, for flonums." as-is)
(define-fl* (fl>=? >=) "As >=, for flonums." as-is)
(define-fl* (flmax max) "As max, for flonums." as-is)
(define-fl* (flmin min) "As min, for flonums." as-is)
(define-fl* (fl+ +) "As +, for flonums." as-flonum)
(define-fl* (fl* *) "As *, for flonums." as-flonum)
(define-fl* (fl- -) "As -, for flonums." as-is)
(define-fl* (fl/ /) "As /, for flonums." as-is)
(define-fl* (flatan atan) "As atan, for flonums." as-is)

(define-fl (flinteger? x) "As integer?, for a flonum." (integer? x))
(define-fl (flzero? x) "As zero?, for a flonum." (zero? x))
(define-fl (flpositive? x) "As positive?, for a flonum." (> x 0.0))
(define-fl (flnegative? x) "As negative?, for a flonum." (< x 0.0))
(define-fl (flfinite? x) "As finite?, for a flonum." (finite? x))
(define-fl (flinfinite? x) "As inf?, for a flonum." (inf? x))
(define-fl (flnan? x) "As nan?, for a flonum." (nan? x))
(define-checked check-whole (flodd? x) "As odd?, for a flonum." (odd? x))
(define-checked check-whole (fleven? x) "As even?, for a flonum." (even? x))

(define-fl (fldiv x y) "As euclidean-quotient, for flonums." (euclidean-quotient x y))
(define-fl (flmod x y) "As euclidean-remainder, for flonums." (euclidean-remainder x y))
(define-fl (fldiv-and-mod x y) "As euclidean/, for flonums." (euclidean/ x y))
(define-fl (fldiv0 x y) "As centered-quotient, for flonums." (centered-quotient x y))
(define-fl (flmod0 x y) "As centered-remainder, for flonums." (centered-remainder x y))
(define-fl (fldiv0-and-mod0 x y) "As centered/, for flonums." (centered/ x y))

(define-fl (flabs x) "As abs, for a flonum." (abs x))
(define-fl (flnumerator x) "As numerator, for a flonum." (numerator x))
(define-fl (fldenominator x) "As denominator, for a flonum." (denominator x))
(define-fl (flfloor x) "As floor, for a flonum." (floor x))
(define-fl (flceiling x) "As ceiling, for a flonum." (ceiling x))
(define-fl (fltruncate x) "As truncate, for a flonum." (truncate x))
(define-fl (flround x) "As round, for a flonum." (round x))

(define-fl (flexp x) "As exp, for a flonum." (exp x))
(define-fl (flsqrt x) "As sqrt, for a flonum." (real-or-nan (sqrt x)))
(define-fl (flexpt x y) "As expt, for flonums." (real-or-nan (expt x y)))
(define-fl (flsin x) "As sin, for a flonum." (sin x))
(define-fl (flcos x) "As cos, for a flonum." (cos x))
(define-fl (fltan x) "As tan, for a flonum." (tan x))
(define-fl (flasin x) "As asin, for a flonum." (real-or-nan (asin x)))
(define-fl (flacos x) "As acos, for a flonum." (real-or-nan (acos x)))

(define* (fllog x #:optional base)
  "Return the logarithm of the flonum X: to BASE, or else the natural one."
  (check 'fllog x)
  (if base
      (/ (fllog x) (fllog base))
      (real-or-nan (log (if (zero? x) 0.0 x)))))
