;;; Applying a procedure across a string, and building a string with one.

(define-module (guile string-mapping)
  #:effects computes
  #:use-module (guile internal arguments)
  #:use-module (guile internal string-checks)
  #:export (string-for-each string-for-each-index string-map string-map!
            string-fold string-fold-right string-any string-every
            string-tabulate string-unfold string-unfold-right
            string-compare string-compare-ci))

(define* (string-for-each proc s #:optional (start 0) end)
  "Call PROC on each character of S, from left to right."
  (check-procedure "string-for-each" 1 proc)
  (let ((end (checked-end "string-for-each" s start end)))
    (do ((i start (+ i 1))) ((>= i end))
      (proc (string-ref s i)))))

(define* (string-for-each-index proc s #:optional (start 0) end)
  "Call PROC on each index of S, from left to right."
  (check-procedure "string-for-each-index" 1 proc)
  (let ((end (checked-end "string-for-each-index" s start end)))
    (do ((i start (+ i 1))) ((>= i end))
      (proc i))))

(define* (string-fold kons knil s #:optional (start 0) end)
  "Fold (KONS char state) over S from the left, starting with KNIL."
  (check-procedure "string-fold" 1 kons)
  (let ((end (checked-end "string-fold" s start end)))
    (let loop ((i start) (state knil))
      (if (< i end) (loop (+ i 1) (kons (string-ref s i) state)) state))))

(define* (string-fold-right kons knil s #:optional (start 0) end)
  "Fold (KONS char state) over S from the right, starting with KNIL."
  (check-procedure "string-fold-right" 1 kons)
  (let loop ((i (- (checked-end "string-fold-right" s start end) 1)) (state knil))
    (if (>= i start) (loop (- i 1) (kons (string-ref s i) state)) state)))

(define (mapped who proc s start end)
  (check-procedure who 1 proc)
  (let ((end (checked-end who s start end)))
    (let loop ((i start) (chars '()))
      (if (< i end)
          (loop (+ i 1) (cons (checked-char who proc (proc (string-ref s i))) chars))
          (reverse-list->string chars)))))

(define* (string-map proc s #:optional (start 0) end)
  "Return a string of the results of PROC on the characters of S."
  (mapped "string-map" proc s start end))

(define* (string-map! proc s #:optional (start 0) end)
  "Replace each character of S with the result of PROC on it."
  (string-copy! s start (mapped "string-map!" proc s start end)))

(define (check-criterion who test)
  (unless (or (char? test) (char-set? test))
    (wrong-type-argument who 1 test)))

(define* (string-any test s #:optional (start 0) end)
  "Return the first true result of TEST on a character of S, or #f.  TEST is a
character, a char-set or a predicate."
  (let ((end (checked-end "string-any" s start end)))
    (cond ((procedure? test)
           (let loop ((i start))
             (cond ((>= i end) #f)
                   ((= i (- end 1)) (test (string-ref s i)))
                   (else (or (test (string-ref s i)) (loop (+ i 1)))))))
          (else (check-criterion "string-any" test)
                (and (string-index s test start end) #t)))))

(define* (string-every test s #:optional (start 0) end)
  "Return #f if a character of S fails TEST, and otherwise the last result, or #t."
  (let ((end (checked-end "string-every" s start end)))
    (cond ((procedure? test)
           (let loop ((i start))
             (cond ((>= i end) #t)
                   ((= i (- end 1)) (test (string-ref s i)))
                   (else (and (test (string-ref s i)) (loop (+ i 1)))))))
          (else (check-criterion "string-every" test)
                (not (string-skip s test start end))))))

(define (string-tabulate proc n)
  "Return a string of N characters, each the result of PROC on its index."
  (check-procedure "string-tabulate" 1 proc)
  (when (< n 0)
    (scm-error 'out-of-range "string-tabulate" "Value out of range: ~S"
               (list n) (list n)))
  (check-length "string-tabulate" n)
  (let loop ((i 0) (chars '()))
    (if (< i n)
        (loop (+ i 1) (cons (checked-char "string-tabulate" proc (proc i)) chars))
        (reverse-list->string chars))))

;; Call FINISH on the characters, last first, and the final string.
(define (unfold who stop? mapper next seed make-final finish)
  (let loop ((seed seed) (chars '()))
    (if (stop? seed)
        (finish chars (if make-final (make-final seed) ""))
        (let ((char (checked-char who mapper (mapper seed))))
          (loop (next seed) (cons char chars))))))

(define* (string-unfold stop? mapper next seed #:optional (base "") make-final)
  "Return BASE, then MAPPER of SEED, of (NEXT SEED) and so on until STOP? holds,
then MAKE-FINAL of the last seed."
  (unfold "string-unfold" stop? mapper next seed make-final
          (lambda (chars final)
            (string-append base (reverse-list->string chars) final))))

(define* (string-unfold-right stop? mapper next seed #:optional (base "") make-final)
  "Like string-unfold, but build the string from right to left."
  (unfold "string-unfold-right" stop? mapper next seed make-final
          (lambda (chars final)
            (string-append final (list->string chars) base))))

(define (compare who prefix-length less? s1 s2 before same after
                 start1 end1 start2 end2)
  (let* ((end1 (checked-end who s1 start1 end1))
         (end2 (checked-end who s2 start2 end2))
         (shared (prefix-length s1 s2 start1 end1 start2 end2))
         (i (+ start1 shared))
         (j (+ start2 shared)))
    (cond ((and (= i end1) (= j end2)) (same i))
          ((less? s1 s2 i end1 j end2) (before i))
          (else (after i)))))

(define* (string-compare s1 s2 before same after
                         #:optional (start1 0) end1 (start2 0) end2)
  "Call BEFORE, SAME or AFTER, as S1 stands to S2, on the index in S1 where they
first differ."
  (compare "string-compare" string-prefix-length string<
           s1 s2 before same after start1 end1 start2 end2))

(define* (string-compare-ci s1 s2 before same after
                            #:optional (start1 0) end1 (start2 0) end2)
  "Like string-compare, but case makes no difference."
  (compare "string-compare-ci" string-prefix-length-ci string-ci<
           s1 s2 before same after start1 end1 start2 end2))
