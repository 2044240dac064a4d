;;; SRFI 19's times: moments and durations, on several scales.

(define-module (srfi srfi-19 times)
  #:use-module (srfi srfi-9)
  #:export (time-utc time-tai time-monotonic time-duration time-process time-thread
            make-time time? time-type time-nanosecond time-second
            set-time-type! set-time-nanosecond! set-time-second! copy-time
            time-resolution time=? time<? time<=? time>? time>=?
            time-difference time-difference! add-duration add-duration!
            subtract-duration subtract-duration!
            time-utc->time-tai time-utc->time-tai!
            time-utc->time-monotonic time-utc->time-monotonic!
            time-tai->time-utc time-tai->time-utc!
            time-tai->time-monotonic time-tai->time-monotonic!
            time-monotonic->time-utc time-monotonic->time-utc!
            time-monotonic->time-tai time-monotonic->time-tai!
            time-error billion read-clock convert-time leap-second?))

(define time-utc 'time-utc)
(define time-tai 'time-tai)
(define time-monotonic 'time-monotonic)
(define time-duration 'time-duration)
(define time-process 'time-process)
(define time-thread 'time-thread)

(define billion 1000000000)

(define (time-error who kind culprit)
  (scm-error 'misc-error who "TIME-ERROR type ~A: ~S" (list kind culprit) #f))

(define-record-type time
  (raw-time type nanosecond second)
  time?
  (type time-type set-time-type!)
  (nanosecond time-nanosecond set-time-nanosecond!)
  (second time-second set-time-second!))

(define (make-time type nanoseconds seconds)
  "Return a time of TYPE.  Its two parts get the same sign, and its nanoseconds
are less than a second."
  (let* ((carry (inexact->exact (truncate-quotient nanoseconds billion)))
         (seconds (+ seconds carry))
         (nanoseconds (- nanoseconds (* carry billion))))
    (cond ((and (positive? seconds) (negative? nanoseconds))
           (raw-time type (+ nanoseconds billion) (- seconds 1)))
          ((and (negative? seconds) (positive? nanoseconds))
           (raw-time type (- nanoseconds billion) (+ seconds 1)))
          (else (raw-time type nanoseconds seconds)))))

(define (copy-time t)
  "Return a new time that equals T."
  (make-time (time-type t) (time-nanosecond t) (time-second t)))

(define (overwrite! t source)
  (set-time-type! t (time-type source))
  (set-time-nanosecond! t (time-nanosecond source))
  (set-time-second! t (time-second source))
  t)

(define (read-clock type)
  (case type
    ((time-utc time-tai time-monotonic)
     (let ((now (gettimeofday)))
       (convert-time 'current-time (make-time time-utc (* 1000 (cdr now)) (car now))
                     time-utc type)))
    ((time-process) (make-time type (get-internal-run-time) 0))
    ((time-thread) (time-error 'current-time-thread 'unsupported-clock-type type))
    (else (time-error 'current-time 'invalid-clock-type type))))

(define* (time-resolution #:optional (type time-utc))
  "Return the nanoseconds in one tick of the clock of TYPE."
  (case type
    ((time-utc time-tai time-monotonic) 1000)
    ((time-process) 1)
    (else (time-error 'time-resolution 'invalid-clock-type type))))

;;; Comparing and adding

(define (difference who a b)
  (unless (eq? (time-type a) (time-type b))
    (time-error who 'incompatible-time-types (cons a b)))
  (make-time time-duration
             (- (time-nanosecond a) (time-nanosecond b))
             (- (time-second a) (time-second b))))

(define-syntax-rule (define-comparison name compare documentation)
  (define (name a b)
    documentation
    (let ((gap (difference 'name a b)))
      (compare (+ (time-second gap) (time-nanosecond gap)) 0))))

(define-comparison time=? = "Return #t if A and B are the same time.")
(define-comparison time<? < "Return #t if the time A is before B.")
(define-comparison time<=? <= "Return #t if the time A is not after B.")
(define-comparison time>? > "Return #t if the time A is after B.")
(define-comparison time>=? >= "Return #t if the time A is not before B.")

(define (shift who t operator duration)
  (unless (eq? (time-type duration) time-duration)
    (time-error who 'not-duration duration))
  (make-time (time-type t)
             (operator (time-nanosecond t) (time-nanosecond duration))
             (operator (time-second t) (time-second duration))))

(define-syntax-rule (define-with-twin (name name! t argument ...) documentation result)
  (begin
    (define (name t argument ...) documentation result)
    (define (name! t argument ...) documentation (overwrite! t result))))

(define-with-twin (time-difference time-difference! a b)
  "Return the duration from the time B to A."
  (difference 'time-difference! a b))

(define-with-twin (add-duration add-duration! t duration)
  "Return the time that is DURATION after T."
  (shift 'add-duration! t + duration))

(define-with-twin (subtract-duration subtract-duration! t duration)
  "Return the time that is DURATION before T."
  (shift 'subtract-duration! t - duration))

;;; UTC and atomic time, which the monotonic scale follows

;; The UTC seconds at which atomic time drew further ahead, latest first: by ten
;; seconds at the start of 1972, and by one at each of the others.
(define leaps
  '(1483228800 1435708800 1341100800 1230768000 1136073600 915148800 867715200
    820454400 773020800 741484800 709948800 662688000 631152000 567993600
    489024000 425865600 394329600 362793600 315532800 283996800 252460800
    220924800 189302400 157766400 126230400 94694400 78796800 63072000))

(define (atomic-lead seconds atomic?)
  "Return how far atomic time is ahead at SECONDS, which are ATOMIC? or UTC."
  (let loop ((leaps leaps) (lead (+ 9 (length leaps))))
    (cond ((null? leaps) 0)
          ((>= seconds (+ (car leaps) (if atomic? lead 0))) lead)
          (else (loop (cdr leaps) (- lead 1))))))

(define (leap-second? atomic-seconds)
  (= (atomic-lead (+ atomic-seconds 1) #t)
     (+ (atomic-lead atomic-seconds #t) 1)))

(define (convert-time who t from to)
  (unless (eq? (time-type t) from)
    (time-error who 'incompatible-time-types t))
  (let ((seconds (time-second t)))
    (make-time to (time-nanosecond t)
               (cond ((eq? (eq? from time-utc) (eq? to time-utc)) seconds)
                     ((eq? from time-utc) (+ seconds (atomic-lead seconds #f)))
                     (else (- seconds (atomic-lead seconds #t)))))))

(define-syntax-rule (define-conversion name name! from to)
  (define-with-twin (name name! t)
    "Return the same moment as T on the other scale."
    (convert-time 'name t from to)))

(define-conversion time-utc->time-tai time-utc->time-tai! time-utc time-tai)
(define-conversion time-tai->time-utc time-tai->time-utc! time-tai time-utc)
(define-conversion time-utc->time-monotonic time-utc->time-monotonic!
  time-utc time-monotonic)
(define-conversion time-monotonic->time-utc time-monotonic->time-utc!
  time-monotonic time-utc)
(define-conversion time-tai->time-monotonic time-tai->time-monotonic!
  time-tai time-monotonic)
(define-conversion time-monotonic->time-tai time-monotonic->time-tai!
  time-monotonic time-tai)
