;;; Scanning a string for the characters that meet a test: a character, a
;;; char-set or a predicate.  The first two go to string-search.ts.

(define-module (guile string-search)
  #:effects computes
  #:use-module (guile internal string-checks)
  #:export (string-index string-index-right string-rindex
            string-skip string-skip-right string-count
            string-trim string-trim-right string-trim-both
            string-split string-filter string-delete))

;; The first index in the range where (not (PRED char)) is SKIP?, or #f.
(define (scan s pred skip? start end)
  (let loop ((i start))
    (and (< i end)
         (if (eq? (not (pred (string-ref s i))) skip?) i (loop (+ i 1))))))

(define (scan-right s pred skip? start end)
  (let loop ((i (- end 1)))
    (and (>= i start)
         (if (eq? (not (pred (string-ref s i))) skip?) i (loop (- i 1))))))

(define* (string-index s test #:optional (start 0) end)
  "Return the index of the first character of S that meets TEST, or #f.  TEST is
a character, a char-set or a predicate."
  (if (procedure? test)
      (scan s test #f start (checked-end "string-index" s start end))
      (%string-index s test start end)))

(define* (string-index-right s test #:optional (start 0) end)
  "Return the index of the last character of S that meets TEST, or #f."
  (if (procedure? test)
      (scan-right s test #f start (checked-end "string-index-right" s start end))
      (%string-index-right s test start end)))

(define string-rindex string-index-right)

(define* (string-skip s test #:optional (start 0) end)
  "Return the index of the first character of S that fails TEST, or #f."
  (if (procedure? test)
      (scan s test #t start (checked-end "string-skip" s start end))
      (%string-skip s test start end)))

(define* (string-skip-right s test #:optional (start 0) end)
  "Return the index of the last character of S that fails TEST, or #f."
  (if (procedure? test)
      (scan-right s test #t start (checked-end "string-skip-right" s start end))
      (%string-skip-right s test start end)))

(define* (string-count s test #:optional (start 0) end)
  "Return how many characters of S meet TEST."
  (if (procedure? test)
      (let ((end (checked-end "string-count" s start end)))
        (let loop ((i start) (count 0))
          (if (< i end)
              (loop (+ i 1) (if (test (string-ref s i)) (+ count 1) count))
              count)))
      (%string-count s test start end)))

(define (trim who s pred left? right? start end)
  (let* ((end (checked-end who s start end))
         (start (if left? (or (scan s pred #t start end) end) start))
         (last (if right? (scan-right s pred #t start end) (- end 1))))
    (substring s start (if last (+ last 1) start))))

(define* (string-trim s #:optional (test %whitespace) (start 0) end)
  "Return S without the characters at its start that meet TEST, by default white
space."
  (if (procedure? test)
      (trim "string-trim" s test #t #f start end)
      (%string-trim s test start end)))

(define* (string-trim-right s #:optional (test %whitespace) (start 0) end)
  "Return S without the characters at its end that meet TEST, by default white
space."
  (if (procedure? test)
      (trim "string-trim-right" s test #f #t start end)
      (%string-trim-right s test start end)))

(define* (string-trim-both s #:optional (test %whitespace) (start 0) end)
  "Return S without the characters at either end that meet TEST, by default white
space."
  (if (procedure? test)
      (trim "string-trim-both" s test #t #t start end)
      (%string-trim-both s test start end)))

(define (string-split s test)
  "Return a list of the parts of S, empty ones too, between the characters that
meet TEST."
  (if (procedure? test)
      (let loop ((end (checked-end "string-split" s 0 #f)) (parts '()))
        (let ((i (scan-right s test #f 0 end)))
          (if i
              (loop i (cons (substring s (+ i 1) end) parts))
              (cons (substring s 0 end) parts))))
      (%string-split s test)))

(define (sift s pred skip? start end)
  (let loop ((start start) (kept '()))
    (let ((i (scan s pred skip? start end)))
      (if i
          (loop (+ i 1) (cons (string-ref s i) kept))
          (reverse-list->string kept)))))

(define* (string-filter test s #:optional (start 0) end)
  "Return a string of the characters of S that meet TEST."
  (if (procedure? test)
      (sift s test #f start (checked-end "string-filter" s start end))
      (%string-filter test s start end)))

(define* (string-delete test s #:optional (start 0) end)
  "Return a string of the characters of S that fail TEST."
  (if (procedure? test)
      (sift s test #t start (checked-end "string-delete" s start end))
      (%string-delete test s start end)))
