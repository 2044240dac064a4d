;;; Scheme 48's structure `locks'.  A lock has no owner: any thread may release it.

(define-module (scsh structures locks)
  #:use-module (ice-9 threads)
  #:use-module (srfi srfi-9)
  #:export (lock? make-lock maybe-obtain-lock obtain-lock release-lock with-lock))

(define-record-type lock
  (wrap mutex released held?)
  lock?
  (mutex lock-guard)
  (released lock-released)
  (held? lock-held? set-lock-held!))

(define (make-lock)
  "Return a lock that is released."
  (wrap (make-mutex) (make-condition-variable) #f))

(define (obtain-lock lock)
  "Wait until LOCK is released, and obtain it."
  (with-mutex (lock-guard lock)
    (while (lock-held? lock)
      (wait-condition-variable (lock-released lock) (lock-guard lock)))
    (set-lock-held! lock #t)))

(define (maybe-obtain-lock lock)
  "Obtain LOCK and return #t if it is released.  Otherwise return #f."
  (with-mutex (lock-guard lock)
    (and (not (lock-held? lock))
         (begin (set-lock-held! lock #t) #t))))

(define (release-lock lock)
  "Release LOCK, for a thread that waits for it to obtain."
  (with-mutex (lock-guard lock)
    (set-lock-held! lock #f)
    (signal-condition-variable (lock-released lock))))

(define (with-lock lock thunk)
  "Call THUNK while holding LOCK."
  (dynamic-wind (lambda () (obtain-lock lock)) thunk (lambda () (release-lock lock))))
