;;; Padding, escaping and wrapping text.

(define-module (texinfo string-utils)
  #:export (center-string collapse-repeated-chars escape-special-chars expand-tabs fill-string
            left-justify-string make-text-wrapper right-justify-string string->wrapped-lines
            transform-string))

(define* (transform-string text match? replace #:optional (start 0) (end (string-length text)))
  "Return TEXT with REPLACE displayed for each character from START to END that matches.  MATCH?
is a predicate, a character, a string of them or #t.  If REPLACE is a procedure, it gets the
character and returns what to display."
  (define (matches? char)
    (cond ((procedure? match?) (match? char))
          ((char? match?) (char=? char match?))
          ((string? match?) (string-index match? char))
          ((boolean? match?) match?)
          (else (throw 'bad-type "expected #t, char, string, or procedure"))))
  (call-with-output-string
    (lambda (port)
      (display (string-take text start) port)
      (string-for-each (lambda (char)
                         (display (cond ((not (matches? char)) char)
                                        ((procedure? replace) (replace char))
                                        (else replace))
                                  port))
                       text start end)
      (display (string-drop text end) port))))

(define* (expand-tabs text #:optional (size 8))
  "Return TEXT with SIZE spaces for each tab."
  (transform-string text #\tab (make-string size #\space)))

(define (escape-special-chars text special escape)
  "Return TEXT with the character ESCAPE before each of SPECIAL, a character or a string."
  (transform-string text special (lambda (char) (string escape char))))

(define (padding text width)
  (max 0 (- width (string-length text))))

(define* (center-string text #:optional (width 80) (left #\space) right)
  "Return TEXT in the middle of WIDTH columns, padded with the characters LEFT and RIGHT."
  (let* ((both (padding text width))
         (before (quotient both 2)))
    (string-append (make-string before left) text (make-string (- both before) (or right left)))))

(define* (left-justify-string text #:optional (width 80) (char #\space))
  "Return TEXT with CHAR added after it, up to WIDTH columns."
  (string-append text (make-string (padding text width) char)))

(define* (right-justify-string text #:optional (width 80) (char #\space))
  "Return TEXT with CHAR added before it, up to WIDTH columns."
  (string-append (make-string (padding text width) char) text))

(define* (collapse-repeated-chars text #:optional (char #\space) (most 1))
  "Return TEXT with each run of CHAR cut down to MOST of them."
  (let ((run 0))
    (transform-string text
                      (lambda (next)
                        (set! run (if (char=? next char) (+ run 1) 0))
                        (> run most))
                      "")))

(define (ends-sentence? word)
  (and (string-suffix? "." word) (not (string-suffix? ".." word))))

(define (gaps-and-words text collapse?)
  "Pair each word of TEXT with the number of spaces to put before it."
  (let loop ((from 0) (previous "") (words '()))
    (let ((start (string-skip text char-set:whitespace from)))
      (if start
          (let* ((end (or (string-index text char-set:whitespace start) (string-length text)))
                 (word (substring text start end))
                 (gap (cond ((not collapse?) (- start from)) ((ends-sentence? previous) 2) (else 1))))
            (loop end word (acons gap word words)))
          (reverse words)))))

(define* (make-text-wrapper #:key (line-width 80) (expand-tabs? #t) (tab-width 8)
                            (collapse-whitespace? #t) (subsequent-indent "") (initial-indent "")
                            (break-long-words? #t))
  "Return a procedure that splits a string into a list of lines of at most LINE-WIDTH columns."
  (define (wrap words indent)
    (if (null? words)
        '()
        (let ((room (max 1 (- line-width (string-length indent))))
              (first (cdar words)))
          (define (finish line words)
            (cons (string-append indent line) (wrap words subsequent-indent)))
          (if (and break-long-words? (> (string-length first) room))
              (finish (string-take first room) (acons 0 (string-drop first room) (cdr words)))
              (let extend ((line first) (words (cdr words)))
                (let ((longer (and (pair? words)
                                   (string-append line (make-string (caar words) #\space)
                                                  (cdar words)))))
                  (if (and longer (<= (string-length longer) room))
                      (extend longer (cdr words))
                      (finish line words))))))))
  (lambda (text)
    (wrap (gaps-and-words (if expand-tabs? (expand-tabs text tab-width) text) collapse-whitespace?)
          initial-indent)))

(define (string->wrapped-lines text . options)
  "Return the lines of TEXT, wrapped by the OPTIONS of make-text-wrapper."
  ((apply make-text-wrapper options) text))

(define (fill-string text . options)
  "Return TEXT wrapped by the OPTIONS of make-text-wrapper, with newlines between its lines."
  (string-join (apply string->wrapped-lines text options) "\n"))
