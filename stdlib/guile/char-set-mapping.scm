;;; Applying a procedure across a char-set, and building one with a procedure.

(define-module (guile char-set-mapping)
  #:effects computes
  #:use-module (guile internal arguments)
  #:use-module (guile internal string-checks)
  #:export (char-set-fold char-set-for-each char-set-map char-set-count
            char-set-any char-set-every char-set-filter char-set-filter!
            char-set-unfold char-set-unfold!))

(define (members who proc set)
  (check-procedure who 1 proc)
  (unless (char-set? set)
    (wrong-type-argument who 2 set))
  (char-set->list set))

(define (char-set-fold kons knil set)
  "Fold (KONS char state) over SET, in order, starting with KNIL."
  (let loop ((chars (members "char-set-fold" kons set)) (state knil))
    (if (null? chars) state (loop (cdr chars) (kons (car chars) state)))))

(define (char-set-for-each proc set)
  "Call PROC on each character of SET, in order."
  (for-each proc (members "char-set-for-each" proc set)))

(define (char-set-map proc set)
  "Return a char-set of the results of PROC on the characters of SET."
  (list->char-set
   (map (lambda (char) (checked-char "char-set-map" proc (proc char)))
        (members "char-set-map" proc set))))

(define (char-set-count pred set)
  "Return how many characters of SET satisfy PRED."
  (length (filter pred (members "char-set-count" pred set))))

(define (char-set-any pred set)
  "Return the first true result of PRED on a character of SET, or #f."
  (or-map pred (members "char-set-any" pred set)))

(define (char-set-every pred set)
  "Return #f if a character of SET fails PRED, and otherwise the last result, or #t."
  (and-map pred (members "char-set-every" pred set)))

(define* (char-set-filter pred set #:optional (base char-set:empty))
  "Return a char-set of BASE and the characters of SET that satisfy PRED."
  (list->char-set (filter pred (members "char-set-filter" pred set)) base))

(define (char-set-filter! pred set base)
  "Add to BASE the characters of SET that satisfy PRED, and return it."
  (list->char-set! (filter pred (members "char-set-filter!" pred set)) base))

(define (unfold who stop? mapper next seed)
  (let loop ((seed seed) (chars '()))
    (if (stop? seed)
        chars
        (let ((char (checked-char who mapper (mapper seed))))
          (loop (next seed) (cons char chars))))))

(define* (char-set-unfold stop? mapper next seed #:optional (base char-set:empty))
  "Return a char-set of BASE and MAPPER of SEED, of (NEXT SEED) and so on, until
STOP? holds."
  (list->char-set (unfold "char-set-unfold" stop? mapper next seed) base))

(define (char-set-unfold! stop? mapper next seed base)
  "Like char-set-unfold, but add the characters to BASE itself."
  (list->char-set! (unfold "char-set-unfold!" stop? mapper next seed) base))
