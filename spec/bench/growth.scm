;;; Runs each operation on strings and containers at a size n and at 10n, and flags those whose cost grows too fast.
;;; The arguments, if any, are words: only the operations whose names hold one are run.

(use-modules (ice-9 q) (ice-9 rdelim) (ice-9 regex) (ice-9 textual-ports) (ice-9 vlist) (rnrs bytevectors)
             (srfi srfi-1) ((srfi srfi-69) #:prefix srfi:) ((rnrs hashtables) #:prefix r6:))

;; At ten times the size, linear work takes 10 times as long and quadratic work 100.  But work that outgrows the
;; processor's caches or the young heap slows down once, so a suspect is also run at thirty times the size.  From ten to
;; thirty, linear work grows 3 times and quadratic work 9.
(define suspect-growth 30)
(define most-further-growth 6)
(define least-seconds 0.008)
(define largest-n 128000)

(define operations '())

(define-syntax-rule (operation name (n (variable input) ...) body ...)
  "Add an operation.  Its inputs are made for the size n, and only its body is timed."
  (set! operations
        (acons name (lambda (n) (let* ((variable input) ...) (lambda () body ...))) operations)))

(define-syntax-rule (times (i n) body ...)
  (do ((i 0 (+ i 1))) ((>= i n)) body ...))

(define (repeated n text) (string-concatenate (make-list n text)))

;;; Strings

(define (changed text)
  (let ((copy (string-copy text)))
    (string-set! copy 0 (string-ref copy 0))
    copy))

(define string-kinds
  `(("plain" . ,(lambda (n) (repeated n "ab ")))
    ("with one emoji" . ,(lambda (n) (string-append (repeated n "ab ") "😀")))
    ("full of emoji" . ,(lambda (n) (repeated n "😀b ")))
    ("changed once" . ,(lambda (n) (changed (repeated n "ab "))))))

(define-syntax-rule (for-each-place (s i) (name body) ...)
  "Add operations that do a small, fixed amount of work at the index i of s.  Each is run at n places of every kind of
string, and also in turn with string-set!."
  (begin
    (begin
      (for-each (lambda (kind)
                  (operation (string-append name ", " (car kind)) (n (s ((cdr kind) n)))
                    (times (i n) body)))
                string-kinds)
      (operation (string-append name ", in turn with string-set!") (n (s (repeated n "ab ")))
        (times (i n) (string-set! s (* 3 i) #\c) body)))
    ...))

(define sink (%make-void-port "w"))

(for-each-place (s i)
  ("string-ref" (string-ref s i))
  ("string-length" (string-length s))
  ("substring" (substring s i (+ i 20)))
  ("substring/shared" (substring/shared s i (+ i 20)))
  ("string-take-right" (string-take-right s 20))
  ("string-pad" (string-pad s 20))
  ("string-prefix?" (string-prefix? "ab" s))
  ("string-prefix? of a range" (string-prefix? "ab" s 0 2 i))
  ("string-prefix-ci?" (string-prefix-ci? "AB" s 0 2 i))
  ("string-suffix?" (string-suffix? "b " s 0 2 0 (+ i 2)))
  ("string-suffix-ci?" (string-suffix-ci? "B " s))
  ("string-prefix-length" (string-prefix-length "ab" s 0 2 i))
  ("string=?" (string=? s "ab"))
  ("string<?" (string<? s "b"))
  ("string-ci=?" (string-ci=? s "ab"))
  ("equal? of strings" (equal? s "ab"))
  ("string-index" (string-index s #\b i))
  ("string-index of a set" (string-index s char-set:whitespace i))
  ("string-rindex" (string-rindex s #\b 0 (+ i 3)))
  ("string-skip" (string-skip s #\b i))
  ("string-contains" (string-contains s "b " i))
  ("string-contains-ci" (string-contains-ci s "B " i))
  ("string-any" (string-any char-alphabetic? s i))
  ("string-count" (string-count s #\b i (+ i 5)))
  ("string-trim-both" (string-trim-both s #\space i (+ i 5)))
  ("string->list" (string->list s i (+ i 5)))
  ("put-string" (put-string sink s i 5)))

(define letter-b (make-regexp "b"))
(define perl-b (xregexp "b"))

(for-each
 (lambda (kind)
   (define-syntax-rule (on-whole s (name body) ...)
     (begin (operation (string-append name ", " (car kind)) (n (s ((cdr kind) n))) body) ...))
   (on-whole s
     ("dropping one character at a time"
      (let loop ((rest s)) (unless (string-null? rest) (string-ref rest 0) (loop (substring rest 1)))))
     ("dropping the last character"
      (let loop ((rest s)) (unless (string-null? rest) (loop (string-drop-right rest 1)))))
     ("every tail" (times (i (string-length s)) (string-prefix? "b" (substring s i))))
     ("string-split" (string-split s #\space))
     ("string-tokenize" (string-tokenize s))
     ("string-map" (string-map char-upcase s))
     ("string-titlecase" (string-titlecase s))
     ("string-reverse" (string-reverse s))
     ("string-delete" (string-delete #\b s))
     ("string->utf8" (utf8->string (string->utf8 s)))
     ("write and read" (call-with-input-string (object->string s) read))
     ("read-char" (call-with-input-string s (lambda (port) (while (char? (read-char port))))))
     ("read-delimited" (call-with-input-string s (lambda (port) (while (string? (read-delimited " " port))))))
     ("list-matches" (list-matches letter-b s))
     ("list-matches of an xregexp" (list-matches perl-b s))
     ("regexp-substitute/global" (regexp-substitute/global #f letter-b s 'pre "c" 'post))))
 string-kinds)

(operation "string-append in a loop" (n) (string-length (fold (lambda (i s) (string-append s "ab")) "" (iota n))))
(operation "string-join" (n (words (make-list n "ab"))) (string-join words))
(operation "writing to a string port" (n) (call-with-output-string (lambda (port) (times (i n) (display i port)))))
(operation "unread-char" (n) (call-with-input-string "" (lambda (port) (times (i n) (unread-char #\a port)))))
(operation "string->symbol" (n) (times (i n) (string->symbol (number->string i))))

;;; Tables

(define long-text (make-string 17000 #\a))

(define key-kinds
  `(("integers" 1 ,identity)
    ("multiples of 2^32" 1 ,(lambda (i) (ash i 32)))
    ("multiples of 2^64, plus 1" 1 ,(lambda (i) (+ (ash i 64) 1)))
    ("flonums" 1 ,exact->inexact)
    ("fractions" 1 ,(lambda (i) (/ 1 (+ i 2))))
    ("strings" 1 ,number->string)
    ("strings of 17,000 characters" 100 ,(lambda (i) (string-append long-text (string-pad (number->string i) 9))))
    ("lists" 1 ,(lambda (i) (list 'a i)))
    ("vectors" 1 ,(lambda (i) (vector 0 i)))
    ("bytevectors" 1 ,(lambda (i) (string->utf8 (number->string i))))
    ("uniform vectors" 1 ,(lambda (i) (u32vector 0 i)))
    ("bit vectors" 1 ,(lambda (i) (list->bitvector (map (lambda (bit) (logbit? bit i)) (iota 24)))))
    ("char-sets" 1 ,(lambda (i) (char-set (integer->char (+ #x10000 (quotient i 2))) (if (odd? i) #\a #\b))))))

(define (table-operations table-name make set! ref remove! kinds)
  (for-each
   (lambda (kind)
     (define (keys-for n) (list-tabulate (+ 1 (quotient n (second kind))) (third kind)))
     (define (filled keys) (let ((table (make))) (for-each (lambda (key) (set! table key #t)) keys) table))
     (define (named action) (format #f "~a: ~a, with keys that are ~a" table-name action (first kind)))
     (operation (named "fill, search and empty") (n (keys (keys-for n)))
       (let ((table (filled keys)))
         (for-each (lambda (key) (ref table key #f)) keys)
         (for-each (lambda (key) (remove! table key)) keys)))
     (operation (named "set and remove one key") (n (keys (keys-for n)) (table (filled keys)))
       (for-each (lambda (_) (remove! table (car keys)) (set! table (car keys) #t)) keys)))
   kinds))

(define two-kinds (list (assoc "integers" key-kinds) (assoc "lists" key-kinds)))

(table-operations "hash" make-hash-table hash-set! hash-ref hash-remove! key-kinds)
(table-operations "hashq" make-hash-table hashq-set! hashq-ref hashq-remove! two-kinds)
(table-operations "hashv" make-hash-table hashv-set! hashv-ref hashv-remove! (take key-kinds 5))
(table-operations "weak table" make-weak-key-hash-table hashq-set! hashq-ref hashq-remove! two-kinds)
(table-operations "SRFI 69" srfi:make-hash-table srfi:hash-table-set! srfi:hash-table-ref/default
                  srfi:hash-table-delete! two-kinds)
(table-operations "R6RS" (lambda () (r6:make-hashtable r6:equal-hash equal?)) r6:hashtable-set! r6:hashtable-ref
                  r6:hashtable-delete! two-kinds)

(operation "a table as a sliding window" (n (table (make-hash-table)))
  (times (i (* 2 n)) (hash-set! table i i) (hash-remove! table (- i n))))
(operation "the size of a growing table" (n (table (srfi:make-hash-table)))
  (times (i n) (srfi:hash-table-set! table i i) (srfi:hash-table-size table)))
(operation "hash-fold" (n (table (make-hash-table)))
  (times (i n) (hash-set! table i i))
  (hash-fold acons '() table))
(operation "object properties" (n (keys (map list (iota n))) (property (make-object-property)))
  (for-each (lambda (key) (set! (property key) #t)) keys))
(operation "vhash" (n)
  (let ((table (fold (lambda (i table) (vhash-cons i i table)) vlist-null (iota n))))
    (times (i n) (vhash-assoc i table))))

;;; Lists, vectors and queues

(define (shuffled n) (list-tabulate n (lambda (i) (modulo (* i 7919) 1000003))))

(define-syntax-rule (on-list items (name body) ...)
  (begin (operation name (n (items (shuffled n))) body) ...))

(on-list items
  ("map" (map 1+ items))
  ("map of two lists" (map + items items))
  ("fold-right" (fold-right cons '() items))
  ("reduce-right" (reduce-right + 0 items))
  ("append-map" (append-map list items))
  ("apply append" (apply append (map list items)))
  ("concatenate!" (concatenate! (map list items)))
  ("apply +" (apply + items))
  ("filter and partition" (partition even? (filter positive? items)))
  ("delete" (delete 0 items))
  ("list-copy and equal?" (equal? items (list-copy items)))
  ("span" (span number? items))
  ("walking with null-list?" (let loop ((rest items)) (unless (null-list? rest) (loop (drop rest 1)))))
  ("sort of integers" (sort items <))
  ("sort of strings" (sort (map number->string items) string<?))
  ("sort by a procedure" (sort items (lambda (a b) (< a b))))
  ("merge" (merge items items <))
  ("write and read of a list" (call-with-input-string (object->string items) read))
  ("write and read of a deep list" (call-with-input-string (object->string (fold list '() items)) read))
  ("list->vector and back" (vector->list (list->vector items)))
  ("list->char-set" (list->char-set (map (lambda (i) (integer->char (+ #x10000 i))) items)))
  ("a queue" (let ((queue (make-q))) (for-each (lambda (x) (enq! queue x)) items) (until-empty queue))))

(define (until-empty queue) (unless (q-empty? queue) (deq! queue) (until-empty queue)))

(operation "vector-set! and vector-copy" (n (v (make-vector (+ n 5) 0)))
  (times (i n) (vector-set! v i i) (vector-copy v i (+ i 5))))
(operation "vector-copy!" (n (v (make-vector (+ n 5) 0))) (times (i n) (vector-copy! v i v 0 5)))
(operation "bytevector-copy!" (n (v (make-bytevector (+ n 5) 0))) (times (i n) (bytevector-copy! v 0 v i 5)))
(operation "bitvector-position" (n (v (make-bitvector n #t))) (times (i n) (bitvector-position v #t i)))
(operation "array-set!" (n (a (make-array 0 n 2))) (times (i n) (array-set! a i i 1)))

;;; Measuring

(define (seconds-at prepare n limit)
  "The processor time of an operation at the size N, or +inf.0 if it is still running after LIMIT seconds."
  (let ((work (prepare n)))
    (gc)
    (let ((start (get-internal-run-time)))
      (guard (e ((timeout-error? e) +inf.0))
        (with-timeout limit (work))
        (/ (- (get-internal-run-time) start) 1.0 internal-time-units-per-second)))))

(define (measurable-size prepare)
  "Return a size that is large enough to time, and its time."
  (let search ((n 1000))
    (let* ((once (seconds-at prepare n 60))
           (seconds (if (< once least-seconds) once (min once (seconds-at prepare n 60)))))
      (if (and (< seconds least-seconds) (< n largest-n))
          (search (* 2 n))
          (values n seconds)))))

(define (too-fast? operation)
  (let*-values (((prepare) (cdr operation))
                ((n small) (measurable-size prepare))
                ((large) (seconds-at prepare (* 10 n) (+ 20 (* 200 small)))))
    (format (current-error-port) "~6,1f times as long at 10 × ~6d: ~a~%" (/ large small) n (car operation))
    (and (> large (* suspect-growth small))
         (or (inf? large)
             (> (seconds-at prepare (* 30 n) (+ 20 (* 20 large))) (* most-further-growth large))))))

(let* ((words (cdr (command-line)))
       (wanted? (lambda (operation)
                  (or (null? words) (any (lambda (word) (string-contains (car operation) word)) words))))
       (chosen (filter wanted? (reverse operations)))
       (flagged (filter too-fast? chosen)))
  (format #t "Of ~a operations on strings and containers, ~a grew faster than their work.~%"
          (length chosen) (length flagged))
  (for-each (lambda (operation) (format #t "- ~a~%" (car operation))) flagged)
  (exit (and (pair? chosen) (null? flagged))))
