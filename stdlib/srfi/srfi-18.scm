;;; SRFI 18: threads.

(define-module (srfi srfi-18)
  #:use-module (guile internal arguments)
  #:use-module (ice-9 exceptions)
  #:use-module ((ice-9 threads)
                #:select (current-thread thread? condition-variable? cancel-thread join-thread yield))
  #:use-module (srfi srfi-9)
  #:export (thread-yield! thread-terminate! thread-join! mutex-lock!
            time? time->seconds seconds->time current-exception-handler
            join-timeout-exception? abandoned-mutex-exception? terminated-thread-exception?
            uncaught-exception? uncaught-exception-reason)
  #:re-export (current-thread thread? condition-variable? with-exception-handler)
  #:replace (make-thread make-mutex mutex? make-condition-variable current-time raise))

;;; Exceptions

(define-exception-type &join-timeout-exception &external-error
  make-join-timeout-exception join-timeout-exception?)

(define-exception-type &abandoned-mutex-exception &external-error
  make-abandoned-mutex-exception abandoned-mutex-exception?)

(define-exception-type &terminated-thread-exception &external-error
  make-terminated-thread-exception terminated-thread-exception?)

(define-exception-type &uncaught-exception &programming-error
  make-uncaught-exception uncaught-exception?
  (reason uncaught-exception-reason))

(define (raise obj)
  "Call the current exception handler on OBJ, and return what it does."
  (raise-continuable obj))

(define (current-exception-handler)
  "Return the procedure that raise would call.  If raise would unwind first, return one that raises."
  (or (%innermost-handler) raise))

;;; Time

(define (current-time)
  "Return the time: a pair of the seconds since 1970 and the microseconds."
  (gettimeofday))

(define (time? obj)
  "Return true if OBJ is a time."
  (define (count? n) (and (integer? n) (not (negative? n))))
  (and (pair? obj) (count? (car obj)) (count? (cdr obj))))

(define (time->seconds time)
  "Return the seconds from 1970 to TIME."
  (unless (time? time) (wrong-type-argument "time->seconds" 1 time))
  (+ (car time) (/ (cdr time) 1000000)))

(define (seconds->time seconds)
  "Return the time that is SECONDS after 1970."
  (unless (rational? seconds) (wrong-type-argument "seconds->time" 1 seconds))
  (call-with-values (lambda () (floor/ (round (* (inexact->exact seconds) 1000000)) 1000000))
    cons))

;;; Threads

;; What joining gives, in place of a result, when it is to raise EXCEPTION.
(define-record-type <failure>
  (failure exception)
  failure?
  (exception failure-exception))

(define* (make-thread thunk #:optional name)
  "Return a thread called NAME, which will call THUNK once it is started."
  (unless (procedure? thunk) (wrong-type-argument "make-thread" 1 thunk))
  (%make-thread (lambda ()
                  (with-exception-handler (compose failure make-uncaught-exception) thunk #:unwind? #t))
                name))

(define (thread-yield!)
  "Let the other threads that are ready run first."
  (yield)
  *unspecified*)

(define (thread-terminate! thread)
  "Have THREAD run its clean-ups and end.  The mutexes that it holds are abandoned."
  (cancel-thread thread (failure (make-terminated-thread-exception)))
  (thread-yield!))

;; Guile takes a number here for the seconds since 1970, and the SRFI for the seconds from now.
(define longest-interval 1000000000)

(define* (thread-join! thread #:optional timeout (late (failure (make-join-timeout-exception))))
  "Wait for THREAD and return its values.  Raise an exception if it was terminated or raised one.
If TIMEOUT comes first, return LATE, or without that raise an exception."
  (let ((end (if (and (real? timeout) (< timeout longest-interval))
                 (+ (time->seconds (current-time)) timeout)
                 timeout)))
    (call-with-values (lambda () (join-thread thread end late))
      (case-lambda
        ((result) (if (failure? result) (raise (failure-exception result)) result))
        (results (apply values results))))))

(define* (mutex-lock! mutex #:optional timeout (owner (current-thread)))
  "Lock MUTEX for OWNER, which may be #f, and return #t; or return #f if TIMEOUT comes first.
If MUTEX was abandoned, lock it and raise an exception."
  (let ((outcome (%mutex-lock! mutex timeout owner)))
    (if (eq? outcome 'abandoned)
        (raise (make-abandoned-mutex-exception))
        outcome)))
