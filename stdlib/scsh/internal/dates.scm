;;; The record behind scsh's dates, whose public constructor has defaults.

(define-module (scsh internal dates)
  #:use-module (scsh records)
  #:export (new-date
            date? date:seconds date:minute date:hour date:month-day date:month date:year
            date:tz-name date:tz-secs date:summer? date:week-day date:year-day
            set-date:seconds set-date:minute set-date:hour set-date:month-day
            set-date:month set-date:year set-date:tz-name set-date:tz-secs
            set-date:summer? set-date:week-day set-date:year-day modify-date:seconds
            modify-date:minute modify-date:hour modify-date:month-day modify-date:month
            modify-date:year modify-date:tz-name modify-date:tz-secs modify-date:summer?
            modify-date:week-day modify-date:year-day))

(define-record date
  seconds minute hour month-day month year tz-name tz-secs summer? week-day year-day)

(define new-date make-date)
