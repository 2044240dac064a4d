;;; Times, which are seconds since 1970, and dates, which name them in a zone.
;;; A zone is seconds east of UTC, a value for TZ, or #f for the local one.

(define-module (scsh time)
  #:use-module (scsh internal dates)
  #:re-export (date? date:seconds date:minute date:hour date:month-day date:month
               date:year date:tz-name date:tz-secs date:summer? date:week-day
               date:year-day set-date:seconds set-date:minute set-date:hour
               set-date:month-day set-date:month set-date:year set-date:tz-name
               set-date:tz-secs set-date:summer? set-date:week-day set-date:year-day
               modify-date:seconds modify-date:minute modify-date:hour
               modify-date:month-day modify-date:month modify-date:year
               modify-date:tz-name modify-date:tz-secs modify-date:summer?
               modify-date:week-day modify-date:year-day)
  #:export (make-date time time+ticks ticks/sec date date->string format-date))

(define* (make-date seconds minute hour month-day month year
                    #:optional tz-name tz-secs summer? (week-day 0) (year-day 0))
  "Return a date.  MONTH counts from 0, and YEAR from 1900."
  (new-date seconds minute hour month-day month year
            tz-name tz-secs summer? week-day year-day))

(define (ticks/sec)
  "Return the number of ticks in a second, for time+ticks."
  1000000)

(define (time+ticks)
  "Return two values: the time now, and the ticks since that second began."
  (let ((now (gettimeofday)))
    (values (car now) (cdr now))))

(define (zone-name abbreviation offset)
  "Return a value for TZ that has this ABBREVIATION, and OFFSET seconds east."
  (let* ((size (abs offset))
         (parts (list (quotient size 3600) (remainder (quotient size 60) 60) (remainder size 60)))
         (two-digits (lambda (n) (string-pad (number->string n) 2 #\0))))
    (string-append
     (if (string-every char-alphabetic? abbreviation) abbreviation "UTC")
     (cond ((zero? offset) "") ((negative? offset) "+") (else "-"))
     (cond ((zero? offset) "")
           ((zero? (remainder size 3600)) (number->string (car parts)))
           (else (string-join (map two-digits (list-head parts (if (zero? (caddr parts)) 2 3)))
                              ":"))))))

(define* (date #:optional (moment (current-time)) zone)
  "Return the date at the time MOMENT, by default now, in ZONE."
  (let* ((seconds (inexact->exact (floor moment)))
         (tm (cond ((not zone) (localtime seconds))
                   ((string? zone) (localtime seconds zone))
                   (else (gmtime (+ seconds zone)))))
         (offset (if (integer? zone) zone (- (tm:gmtoff tm)))))
    (new-date (tm:sec tm) (tm:min tm) (tm:hour tm) (tm:mday tm) (tm:mon tm) (tm:year tm)
              (zone-name (if (integer? zone) "UTC" (tm:zone tm)) offset)
              offset (positive? (tm:isdst tm)) (tm:wday tm) (tm:yday tm))))

(define (date->tm d summer)
  (vector (date:seconds d) (date:minute d) (date:hour d)
          (date:month-day d) (date:month d) (date:year d)
          (date:week-day d) (date:year-day d) summer (- (or (date:tz-secs d) 0))
          (or (date:tz-name d) (and (date:tz-secs d) (zone-name "UTC" (date:tz-secs d))))))

(define* (time #:optional d)
  "Return the time now, or at the date D.  Its tz-secs give the zone, or else its
tz-name; its summer? decides only in the hour that occurs twice."
  (define (convert summer)
    (apply mktime (date->tm d summer) (if (date:tz-name d) (list (date:tz-name d)) '())))
  (cond ((not d) (current-time))
        ((date:tz-secs d) (- (car (mktime (date->tm d 0) "UTC0")) (date:tz-secs d)))
        (else
         (let* ((summer (if (date:summer? d) 1 0))
                (preferred (convert summer)))
           (car (if (= (tm:isdst (cdr preferred)) summer) preferred (convert -1)))))))

(define (format-date template d)
  "Return the date D as text.  TEMPLATE has strftime's codes, with ~ in place of %."
  (let loop ((chars (string->list template)) (codes '()))
    (cond ((null? chars)
           (strftime (reverse-list->string codes) (date->tm d (if (date:summer? d) 1 0))))
          ((eqv? (car chars) #\%) (loop (cdr chars) (cons* #\% #\% codes)))
          ((not (eqv? (car chars) #\~)) (loop (cdr chars) (cons (car chars) codes)))
          ((null? (cdr chars)) (error "~ without argument in format-date" template))
          ((eqv? (cadr chars) #\~) (loop (cddr chars) (cons #\~ codes)))
          (else (loop (cddr chars) (cons* (cadr chars) #\% codes))))))

(define (date->string d)
  "Return the date D in the form \"Sun Sep 16 01:03:52 1973\"."
  (format-date "~a ~b ~d ~H:~M:~S ~Y" d))
