;;; Locks on parts of files.  They belong to the process, and are lost when it
;;; closes any descriptor of the file.

(define-module (scsh region-locks)
  #:use-module (srfi srfi-9)
  #:export (make-lock-region lock-region? lock-region:exclusive? lock-region:whence
            lock-region:start lock-region:len lock-region:pid lock-region:proc
            lock-region lock-region/no-block get-lock-region unlock-region
            with-region-lock* with-region-lock))

(define-record-type <lock-region>
  (make-region exclusive? whence start len pid)
  lock-region?
  (exclusive? lock-region:exclusive?)
  (whence lock-region:whence)
  (start lock-region:start)
  (len lock-region:len)
  (pid lock-region:pid))

(define* (make-lock-region exclusive? start len #:optional (whence SEEK_SET))
  "Describe a lock on LEN bytes from START.  A LEN of 0 or #f has no end."
  (make-region exclusive? whence start len #f))

(define (lock-region:proc lock)
  "Return the process that holds LOCK, which `get-lock-region' gave."
  (let ((pid (lock-region:pid lock)))
    (and pid ((@ (scsh) pid->proc) pid 'create))))

(define (apply-to-region operation port/fd lock)
  (operation port/fd (lock-region:exclusive? lock) (lock-region:whence lock)
             (lock-region:start lock) (or (lock-region:len lock) 0)))

(define (lock-region port/fd lock)
  "Take LOCK on a file, waiting for as long as another process is in the way."
  (apply-to-region %lock-region port/fd lock))

(define (lock-region/no-block port/fd lock)
  "Take LOCK on a file and return #t, or return #f if another process is in the way."
  (apply-to-region %lock-region/no-block port/fd lock))

(define (unlock-region port/fd lock)
  "Give up LOCK on a file."
  (apply-to-region %unlock-region port/fd lock))

(define (get-lock-region port/fd lock)
  "Return a lock of another process that is in the way of LOCK, or #f."
  (let ((fields (apply-to-region %get-lock-region port/fd lock)))
    (and fields (apply make-region fields))))

(define (with-region-lock* port/fd lock thunk)
  "Call THUNK while holding LOCK on a file."
  (dynamic-wind (lambda () (lock-region port/fd lock))
                thunk
                (lambda () (unlock-region port/fd lock))))

(define-syntax-rule (with-region-lock port/fd lock body ...)
  "Evaluate BODY while holding LOCK on a file."
  (with-region-lock* port/fd lock (lambda () body ...)))
