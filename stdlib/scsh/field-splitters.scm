;;; Splitting a record into fields.
;;;
;;; A splitter is a procedure of a string and an optional start.  Its pattern is a
;;; regexp, a string, a character, a char-set, or a procedure of a string and an
;;; index that returns the start and the end of the next match, or #f twice.
;;; COUNT, unless #f, is how many fields there must be; 0 or less asks for minus
;;; that many, and then the rest of the string as one more.

(define-module (scsh field-splitters)
  #:use-module (scsh regexps)
  #:use-module ((scsh delimited-readers) #:select (read-line))
  #:export (field-splitter infix-splitter suffix-splitter sloppy-suffix-splitter
            field-reader join-strings))

(define (span-finder pattern)
  "Return a procedure of a string, a start and a limit or #f, which returns a vector
of the start and the end of each match of PATTERN."
  (if (procedure? pattern)
      (lambda (s start most)
        (let loop ((at start) (found 0) (spans '()))
          (call-with-values (lambda ()
                              (if (or (> at (string-length s)) (eqv? found most))
                                  (values #f #f)
                                  (pattern s at)))
            (lambda (from to)
              (cond ((not from) (list->vector (reverse spans)))
                    ((<= at from to (string-length s))
                     (loop (max to (+ from 1)) (+ found 1) (cons* to from spans)))
                    (else (error "delimiter out of range:" from to s)))))))
      (let ((finder (%finder pattern)))
        (lambda (s start most) (%spans finder s start most)))))

(define (spans-needed who count)
  (cond ((not count) #f)
        ((not (exact-integer? count))
         (scm-error 'wrong-type-arg who "not a number of fields: ~S"
                    (list count) (list count)))
        ((positive? count) (+ count 1))
        (else (- count))))

(define* (field-splitter #:optional (field (rx (+ (~ white)))) count)
  "Return a splitter that finds the fields that match FIELD, by default the runs
of anything but white space."
  (let ((find-spans (span-finder field))
        (most (spans-needed "field-splitter" count)))
    (lambda* (s #:optional (start 0))
      (%matched-fields s start (find-spans s start most) count))))

(define (delimited-splitter who grammar delimiter count handle-delim)
  (unless (memq handle-delim '(trim concat split))
    (scm-error 'misc-error who
               "not a way to handle a delimiter (trim, concat or split): ~S"
               (list handle-delim) #f))
  (let ((find-spans (span-finder delimiter))
        (most (spans-needed who count)))
    (lambda* (s #:optional (start 0))
      (%delimited-fields s start (find-spans s start most) count grammar handle-delim))))

(define* (infix-splitter #:optional (delimiter (rx (+ white))) count (handle-delim 'trim))
  "Return a splitter for fields that DELIMITER separates.  HANDLE-DELIM says what
becomes of a delimiter: trim drops it, concat adds it to its field, and split makes
it an item of its own."
  (delimited-splitter "infix-splitter" 'infix delimiter count handle-delim))

(define (default-terminator)
  (rx (or (+ white) eos)))

(define* (suffix-splitter #:optional (delimiter (default-terminator)) count
                          (handle-delim 'trim))
  "Like infix-splitter, for fields that DELIMITER ends."
  (delimited-splitter "suffix-splitter" 'suffix delimiter count handle-delim))

(define* (sloppy-suffix-splitter #:optional (delimiter (default-terminator)) count
                                 (handle-delim 'trim))
  "Like suffix-splitter, but a delimiter before the first field is skipped."
  (let ((find-spans (span-finder delimiter))
        (split (delimited-splitter "sloppy-suffix-splitter" 'suffix
                                   delimiter count handle-delim)))
    (lambda* (s #:optional (start 0))
      (let ((first (find-spans s start 1)))
        (split s (if (and (positive? (vector-length first))
                          (= (vector-ref first 0) start))
                     (vector-ref first 1)
                     start))))))

(define* (field-reader #:optional (split (field-splitter)) (read-record read-line))
  "Return a procedure of an optional port that reads a record and returns it and
its fields; at the end of the file, the end-of-file object and the empty list."
  (lambda port
    (let ((record (apply read-record port)))
      (values record (if (eof-object? record) '() (split record))))))

(define join-strings string-join)
