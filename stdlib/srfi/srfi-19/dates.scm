;;; SRFI 19's dates and Julian days, in the Gregorian calendar carried back for ever.
;;;
;;; A date has no year 0: -1 is 1 BC.  The arithmetic uses ISO years, where that is 0.

(define-module (srfi srfi-19 dates)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-19 times)
  #:export (make-date date? date-nanosecond date-second date-minute date-hour
            date-day date-month date-year date-zone-offset
            date-year-day date-week-day date-week-number
            current-date current-julian-day current-modified-julian-day
            date->time-utc date->time-tai date->time-monotonic
            date->julian-day date->modified-julian-day
            time-utc->date time-utc->julian-day time-utc->modified-julian-day
            time-tai->date time-tai->julian-day time-tai->modified-julian-day
            time-monotonic->date time-monotonic->julian-day
            time-monotonic->modified-julian-day
            julian-day->date julian-day->time-utc julian-day->time-tai
            julian-day->time-monotonic
            modified-julian-day->date modified-julian-day->time-utc
            modified-julian-day->time-tai modified-julian-day->time-monotonic
            iso-year iso-week local-offset))

(define-record-type date
  (make-date nanosecond second minute hour day month year zone-offset)
  date?
  (nanosecond date-nanosecond)
  (second date-second)
  (minute date-minute)
  (hour date-hour)
  (day date-day)
  (month date-month)
  (year date-year)
  (zone-offset date-zone-offset))

(define seconds-per-day 86400)

;;; Days, counted from the start of 1970

(define (year-start year)
  (let ((before (- year 1)))
    (+ (* 365 (- year 1970))
       (floor-quotient before 4) (- (floor-quotient before 100)) (floor-quotient before 400)
       -477)))

(define (month-start year month)
  (let* ((year (+ year (floor-quotient (- month 1) 12)))
         (index (modulo (- month 1) 12))
         (days (vector-ref #(0 31 59 90 120 151 181 212 243 273 304 334) index)))
    ;; Counting back from the next year takes care of a leap day.
    (if (< index 2)
        (+ (year-start year) days)
        (- (year-start (+ year 1)) (- 365 days)))))

(define (year-of day)
  (let loop ((year (+ 1971 (floor-quotient (* day 400) 146097))))
    (if (> (year-start year) day) (loop (- year 1)) year)))

(define (month-of year day)
  (let loop ((month (+ 2 (quotient (- day (year-start year)) 31))))
    (if (> (month-start year month) day) (loop (- month 1)) month)))

(define (iso-year d)
  (if (negative? (date-year d)) (+ (date-year d) 1) (date-year d)))

(define (day-number d)
  (+ (month-start (iso-year d) (date-month d)) (date-day d) -1))

(define (date-year-day d)
  "Return the day of the year of the date D, from 1."
  (+ (- (day-number d) (year-start (iso-year d))) 1))

(define (date-week-day d)
  "Return the day of the week of the date D, from 0 for Sunday."
  (modulo (+ (day-number d) 4) 7))

(define (date-week-number d first-day)
  "Return the week of the year of the date D, from 0 for the first whole week.
Weeks start on FIRST-DAY, which is 0 for Sunday."
  (floor-quotient (- (date-year-day d) 1 (modulo (- (date-week-day d) first-day) 7)) 7))

(define (iso-week d)
  (let ((thursday (+ (day-number d) 3 (- (modulo (- (date-week-day d) 1) 7)))))
    (+ 1 (quotient (- thursday (year-start (year-of thursday))) 7))))

;;; Dates and times

(define (local-offset seconds)
  (- (tm:gmtoff (localtime seconds))))

(define (time->date who t type offset)
  (let* ((utc (convert-time who t type time-utc))
         (leap (if (and (not (eq? type time-utc)) (leap-second? (time-second t))) 1 0))
         (seconds (- (time-second utc) leap (if (negative? (time-nanosecond utc)) 1 0)))
         (offset (or offset (local-offset seconds)))
         (day (floor-quotient (+ seconds offset) seconds-per-day))
         (clock (modulo (+ seconds offset) seconds-per-day))
         (year (year-of day))
         (month (month-of year day)))
    (make-date (floor-remainder (time-nanosecond utc) billion)
               (+ (remainder clock 60) leap)
               (remainder (quotient clock 60) 60)
               (quotient clock 3600)
               (+ (- day (month-start year month)) 1)
               month
               (if (positive? year) year (- year 1))
               offset)))

(define (date->time d type)
  (let* ((leap (if (= (date-second d) 60) 1 0))
         (seconds (+ (* seconds-per-day (day-number d))
                     (* 3600 (date-hour d))
                     (* 60 (date-minute d))
                     (- (date-second d) leap (date-zone-offset d))))
         (start (convert-time #f (make-time time-utc 0 seconds) time-utc type)))
    (make-time type (date-nanosecond d) (+ (time-second start) leap))))

(define* (current-date #:optional offset)
  "Return the date now, in the local time zone or OFFSET seconds east of UTC."
  (time-utc->date (read-clock time-utc) offset))

(define-syntax-rule (define-date-conversions type ->date date->)
  (begin
    (define* (->date t #:optional offset)
      "Return the date at T, in the local time zone or OFFSET seconds east of UTC."
      (time->date '->date t type offset))
    (define (date-> d)
      "Return the time at the date D."
      (date->time d type))))

(define-date-conversions time-utc time-utc->date date->time-utc)
(define-date-conversions time-tai time-tai->date date->time-tai)
(define-date-conversions time-monotonic time-monotonic->date date->time-monotonic)

;;; Julian days.  Each kind is known by its value at the start of 1970.

(define julian 4881175/2)
(define modified 40587)

(define (time->days who t type epoch)
  (let ((utc (convert-time who t type time-utc)))
    (+ epoch (/ (+ (time-second utc) (/ (time-nanosecond utc) billion)) seconds-per-day))))

(define (days->time days type epoch)
  (let ((nanoseconds (round (* (- (inexact->exact days) epoch) seconds-per-day billion))))
    (convert-time #f (make-time time-utc nanoseconds 0) time-utc type)))

(define-syntax-rule (define-day-conversions epoch current date->days days->date
                                            (type ->days days->) ...)
  (begin
    (define (current)
      "Return the number of the day now, with its fraction."
      (time->days 'current (read-clock time-utc) time-utc epoch))
    (define (date->days d)
      "Return the number of the day at the date D, with its fraction."
      (time->days 'date->days (date->time-utc d) time-utc epoch))
    (define* (days->date days #:optional offset)
      "Return the date at DAYS, in the local time zone or OFFSET seconds east of UTC."
      (time-utc->date (days->time days time-utc epoch) offset))
    (define (->days t)
      "Return the number of the day at the time T, with its fraction."
      (time->days '->days t type epoch))
    ...
    (define (days-> days)
      "Return the time at DAYS."
      (days->time days type epoch))
    ...))

(define-day-conversions julian current-julian-day date->julian-day julian-day->date
  (time-utc time-utc->julian-day julian-day->time-utc)
  (time-tai time-tai->julian-day julian-day->time-tai)
  (time-monotonic time-monotonic->julian-day julian-day->time-monotonic))

(define-day-conversions modified current-modified-julian-day
  date->modified-julian-day modified-julian-day->date
  (time-utc time-utc->modified-julian-day modified-julian-day->time-utc)
  (time-tai time-tai->modified-julian-day modified-julian-day->time-tai)
  (time-monotonic time-monotonic->modified-julian-day modified-julian-day->time-monotonic))
