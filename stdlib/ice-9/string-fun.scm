;;; Cutting strings at a separator.  A procedure that takes RETURN calls it on
;;; the pieces.

(define-module (ice-9 string-fun)
  #:export (split-after-char split-before-char split-discarding-char
            split-after-char-last split-before-char-last
            split-discarding-char-last
            split-after-predicate split-before-predicate
            split-discarding-predicate
            separate-fields-after-char separate-fields-before-char
            separate-fields-discarding-char
            string-prefix-predicate string-prefix=?
            sans-surrounding-whitespace sans-leading-whitespace
            sans-trailing-whitespace sans-final-newline has-trailing-newline?
            string-replace-substring))

;; The first piece ends LEFT after INDEX, and the second starts RIGHT after it.
(define (cut-at index left right s return)
  (if index
      (return (substring s 0 (+ index left)) (substring s (+ index right)))
      (return s "")))

(define (split-after-char char s return)
  "Cut S after its first CHAR."
  (cut-at (string-index s char) 1 1 s return))

(define (split-before-char char s return)
  "Cut S before its first CHAR."
  (cut-at (string-index s char) 0 0 s return))

(define (split-discarding-char char s return)
  "Cut S at its first CHAR, which goes in neither piece."
  (cut-at (string-index s char) 0 1 s return))

(define split-after-predicate split-after-char)
(define split-before-predicate split-before-char)
(define split-discarding-predicate split-discarding-char)

(define (split-after-char-last char s return)
  "Cut S after its last CHAR, or else at its start."
  (cut-at (or (string-rindex s char) -1) 1 1 s return))

(define (split-before-char-last char s return)
  "Cut S before its last CHAR, or else at its start."
  (cut-at (or (string-rindex s char) 0) 0 0 s return))

(define (split-discarding-char-last char s return)
  "Cut S at its last CHAR, which goes in neither piece."
  (cut-at (string-rindex s char) 0 1 s return))

(define (separate char left right s return)
  (let loop ((start 0) (from 0) (fields '()))
    (let ((index (string-index s char from)))
      (if index
          (loop (+ index right) (+ index 1)
                (cons (substring s start (+ index left)) fields))
          (apply return (reverse (cons (substring s start) fields)))))))

(define (separate-fields-after-char char s return)
  "Cut S after every CHAR."
  (separate char 1 1 s return))

(define (separate-fields-before-char char s return)
  "Cut S before every CHAR."
  (separate char 0 0 s return))

(define (separate-fields-discarding-char char s return)
  "Cut S at every CHAR, which goes in no piece."
  (separate char 0 1 s return))

(define (string-prefix-predicate same?)
  "Return a procedure of a prefix and a string that compares, with SAME?, the
prefix and the start of the string."
  (lambda (prefix s)
    (let ((n (string-length prefix)))
      (and (>= (string-length s) n) (same? prefix (string-take s n))))))

(define (string-prefix=? prefix s)
  "Return #t if S starts with PREFIX."
  (string-prefix? prefix s))

(define (sans-surrounding-whitespace s)
  "Return S without white space at either end."
  (string-trim-both s))

(define (sans-leading-whitespace s)
  "Return S without white space at its start."
  (string-trim s))

(define (sans-trailing-whitespace s)
  "Return S without white space at its end."
  (string-trim-right s))

(define (has-trailing-newline? s)
  "Return #t if S ends with a newline."
  (string-suffix? "\n" s))

(define (sans-final-newline s)
  "Return S without the one newline at its end, if it has one."
  (if (has-trailing-newline? s) (string-drop-right s 1) s))

(define (string-replace-substring s old new)
  "Return S with NEW in place of every occurrence of OLD."
  (when (string-null? old)
    (scm-error 'misc-error "string-replace-substring"
               "the string to replace is empty" '() #f))
  (let loop ((start 0) (pieces '()))
    (let ((index (string-contains s old start)))
      (if index
          (loop (+ index (string-length old))
                (cons* new (substring s start index) pieces))
          (string-concatenate-reverse pieces (substring s start))))))
