;;; Every match of a regexp, and substitution.  Wherever a pattern is wanted, a
;;; string in POSIX's extended notation or a regexp of any kind will do.

(define-module (ice-9 regex)
  #:effects computes
  #:use-module (ice-9 internal match-fold)
  #:export (fold-matches list-matches
            regexp-substitute regexp-substitute/global))

(define* (fold-matches pattern s init proc #:optional (flags 0))
  "Fold (PROC match state) over the matches of PATTERN in S, starting with INIT."
  (fold-matches-from 0 (%pattern->regexp pattern) s init proc flags))

(define* (list-matches pattern s #:optional (flags 0))
  "Return a list of the matches of PATTERN in S, none overlapping."
  (reverse (fold-matches pattern s '() cons flags)))

;; Call WRITE-TO on a procedure that takes the pieces of the output.
(define (with-output port write-to)
  (if port
      (write-to (lambda (piece) (display piece port)))
      (let ((pieces '()))
        (write-to (lambda (piece)
                    (set! pieces (cons (if (string? piece)
                                           piece
                                           (object->string piece display))
                                       pieces))))
        (string-concatenate-reverse pieces))))

(define (item-text m item)
  (cond ((string? item) item)
        ((or (integer? item) (%names-group? m item))
         (or (match:substring m item) ""))
        ((procedure? item) (item m))
        (else (error 'wrong-type-arg item))))

(define (regexp-substitute port m . items)
  "Write ITEMS to PORT, or if PORT is #f return them as a string.  An item is a
string, a group of the match M, a procedure of M, or pre or post for the text
before or after M."
  (with-output port
    (lambda (put)
      (for-each (lambda (item)
                  (put (case item
                         ((pre) (match:prefix m))
                         ((post) (match:suffix m))
                         (else (item-text m item)))))
                items))))

(define (regexp-substitute/global port pattern s . items)
  "Like regexp-substitute on the first match of PATTERN in S, but post stands for
the same done to the rest of S.  With no match, the output is S."
  (let ((regexp (%pattern->regexp pattern)))
    (with-output port
      (lambda (put)
        (let substitute ((start 0) (m (regexp-exec regexp s)))
          (define (output item)
            (case item
              ((pre) (put (substring s start (match:start m))))
              ((post) (substitute (match:end m) (next-match regexp s m 0)))
              (else (put (item-text m item)))))
          (if m
              (let loop ((items items))
                (cond ((null? items) *unspecified*)
                      ((null? (cdr items)) (output (car items)))
                      (else (output (car items))
                            (loop (cdr items)))))
              (put (substring s start))))))))
