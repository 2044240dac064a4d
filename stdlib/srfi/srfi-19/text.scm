;;; Writing and reading SRFI 19's dates.

(define-module (srfi srfi-19 text)
  #:use-module (srfi srfi-19 times)
  #:use-module (srfi srfi-19 dates)
  #:export (date->string string->date))

;;; The locale's words, which strftime knows

(define (locale-word code set-field! value)
  (let ((tm (gmtime 0)))
    (set-field! tm value)
    (strftime code tm)))

(define (day-name code day) (locale-word code set-tm:wday day))
(define (month-name code month) (locale-word code set-tm:mon (- month 1)))

;;; Writing

(define (padded n width filler)
  (let ((digits (number->string n)))
    (if (< (string-length digits) width) (string-pad digits width filler) digits)))

(define (two-digits n) (padded n 2 #\0))

(define (year-text d)
  (string-append (if (negative? (iso-year d)) "-" "") (padded (abs (iso-year d)) 4 #\0)))

(define (zone-text offset)
  (let ((minutes (quotient (abs offset) 60)))
    (if (zero? offset)
        "Z"
        (string-append (if (negative? offset) "-" "+")
                       (two-digits (quotient minutes 60))
                       (two-digits (remainder minutes 60))))))

(define (fraction-text d)
  (if (zero? (date-nanosecond d))
      "0"
      (string-trim-right (padded (date-nanosecond d) 9 #\0) #\0)))

(define (clock-hour d)
  (+ 1 (modulo (- (date-hour d) 1) 12)))

(define (week-text d first-day)
  ;; The days before the first whole week, if there are any, are week 0.
  (let ((new-year (modulo (- (date-week-day d) (date-year-day d) -1) 7)))
    (two-digits (+ (date-week-number d first-day) (if (= new-year first-day) 0 1)))))

(define (field-text d code)
  (case code
    ((#\~) "~")
    ((#\a) (day-name "%a" (date-week-day d)))
    ((#\A) (day-name "%A" (date-week-day d)))
    ((#\b #\h) (month-name "%b" (date-month d)))
    ((#\B) (month-name "%B" (date-month d)))
    ((#\c) (date->string d "~a ~b ~d ~H:~M:~S~z ~Y"))
    ((#\d) (two-digits (date-day d)))
    ((#\D #\x) (date->string d "~m/~d/~y"))
    ((#\e) (padded (date-day d) 2 #\space))
    ((#\f) (string-append (number->string (date-second d)) "." (fraction-text d)))
    ((#\H) (two-digits (date-hour d)))
    ((#\I) (two-digits (clock-hour d)))
    ((#\j) (padded (date-year-day d) 3 #\0))
    ((#\k) (padded (date-hour d) 2 #\space))
    ((#\l) (padded (clock-hour d) 2 #\space))
    ((#\m) (two-digits (date-month d)))
    ((#\M) (two-digits (date-minute d)))
    ((#\n) "\n")
    ((#\N) (padded (date-nanosecond d) 9 #\0))
    ((#\p) (locale-word "%p" set-tm:hour (date-hour d)))
    ((#\r) (date->string d "~I:~M:~S ~p"))
    ((#\s) (number->string (time-second (date->time-utc d))))
    ((#\S) (two-digits (date-second d)))
    ((#\t) "\t")
    ((#\T #\X #\3) (date->string d "~H:~M:~S"))
    ((#\U) (week-text d 0))
    ((#\V) (two-digits (iso-week d)))
    ((#\w) (number->string (date-week-day d)))
    ((#\W) (week-text d 1))
    ((#\y) (two-digits (remainder (abs (date-year d)) 100)))
    ((#\Y) (year-text d))
    ((#\z #\Z) (zone-text (date-zone-offset d)))
    ((#\1) (date->string d (if (> (date-year d) 9999) "+~Y-~m-~d" "~Y-~m-~d")))
    ((#\2) (date->string d "~3~z"))
    ((#\4) (date->string d "~1T~3~z"))
    ((#\5) (date->string d "~1T~3"))
    (else #f)))

(define* (date->string d #:optional (template "~c"))
  "Return the date D as text, by the ~ codes in TEMPLATE."
  (let loop ((start 0) (pieces '()))
    (let ((tilde (string-index template #\~ start)))
      (if tilde
          (loop (+ tilde 2)
                (cons* (or (and (< (+ tilde 1) (string-length template))
                                (field-text d (string-ref template (+ tilde 1))))
                           (time-error 'date-printer 'bad-date-format-string template))
                       (substring template start tilde)
                       pieces))
          (string-concatenate-reverse pieces (substring template start))))))

;;; Reading

(define (nearest-year last-digits)
  (let ((earliest (- (date-year (current-date)) 49)))
    (+ earliest (modulo (- last-digits earliest) 100))))

(define (with-local-zone make)
  "Return (MAKE offset) for the offset that the local zone has at that date."
  (let ((offset-at (lambda (offset) (local-offset (time-second (date->time-utc (make offset)))))))
    (make (offset-at (offset-at 0)))))

(define (string->date input template)
  "Return the date that INPUT spells, by the ~ codes in TEMPLATE.  It must give
the year, month and day."
  (define position 0)
  (define fields '())

  (define (mismatch) (time-error 'string->date 'bad-date-format-string template))
  (define (malformed why) (time-error 'string->date 'bad-date-template-string why))
  (define (store! field value) (set! fields (acons field value fields)))
  (define (next) (and (< position (string-length input)) (string-ref input position)))
  (define (digit? char) (and char (char<=? #\0 char #\9)))

  (define (accept! char)
    (and (eqv? (next) char)
         (set! position (+ position 1))))

  (define (skip-to! wanted?)
    (set! position (or (string-index input wanted? position) (mismatch))))

  (define (take! wanted? most)
    (let ((start position))
      (while (and (next) (wanted? (next)) (< (- position start) most))
        (set! position (+ position 1)))
      (substring input start position)))

  (define (digits! most)
    (skip-to! digit?)
    (take! digit? most))

  (define (number! most) (string->number (digits! most)))

  (define (blank-padded!)
    (or (string->number (take! digit? (if (accept! #\space) 1 2)))
        (malformed "Non-numeric characters in integer read.")))

  (define (word! name code numbers)
    (skip-to! char-alphabetic?)
    (let ((word (take! char-alphabetic? (string-length input))))
      (or (or-map (lambda (n) (and (string=? word (name code n)) n)) numbers)
          (malformed (list "Invalid string for " word)))))

  (define (zone-part!)
    (let ((digits (take! digit? 2)))
      (if (= (string-length digits) 2)
          (string->number digits)
          (malformed (list "Invalid time zone number" (or (next) the-eof-object))))))

  (define (zone!)
    (skip-to! (lambda (char) (memv char '(#\Z #\z #\+ #\-))))
    (if (or (accept! #\Z) (accept! #\z))
        0
        (let* ((sign (if (accept! #\-) -60 (begin (accept! #\+) 60)))
               (hours (zone-part!)))
          (accept! #\:)
          (* sign (+ (* 60 hours) (zone-part!))))))

  (define (read-field! code)
    (case code
      ((#\~) (unless (accept! #\~) (mismatch)))
      ((#\a) (word! day-name "%a" (iota 7)))
      ((#\A) (word! day-name "%A" (iota 7)))
      ((#\b #\h) (store! 'month (word! month-name "%b" (iota 12 1))))
      ((#\B) (store! 'month (word! month-name "%B" (iota 12 1))))
      ((#\d) (store! 'day (number! 2)))
      ((#\e) (store! 'day (blank-padded!)))
      ((#\H) (store! 'hour (number! 2)))
      ((#\k) (store! 'hour (blank-padded!)))
      ((#\m) (store! 'month (number! 2)))
      ((#\M) (store! 'minute (number! 2)))
      ((#\N) (store! 'nanosecond (string->number (string-pad-right (digits! 9) 9 #\0))))
      ((#\S) (store! 'second (number! 2)))
      ((#\y) (store! 'year (nearest-year (number! 2))))
      ((#\Y) (store! 'year (number! 4)))
      ((#\z) (store! 'offset (zone!)))
      (else (mismatch))))

  (define (date-at offset)
    (define (optional field) (or (assq-ref fields field) 0))
    (define (required field)
      (or (assq-ref fields field) (malformed (list "Incomplete date: no" field))))
    (make-date (optional 'nanosecond) (optional 'second) (optional 'minute) (optional 'hour)
               (required 'day) (required 'month) (required 'year) offset))

  (let loop ((chars (string->list template)))
    (cond ((null? chars)
           (cond ((assq-ref fields 'offset) => date-at)
                 (else (with-local-zone date-at))))
          ((not (eqv? (car chars) #\~))
           (unless (accept! (car chars)) (mismatch))
           (loop (cdr chars)))
          ((null? (cdr chars)) (mismatch))
          (else (read-field! (cadr chars))
                (loop (cddr chars))))))
