;;; Locking the file NAME by creating NAME.lock, as mail programs do.

(define-module (scsh dot-locks)
  #:use-module (scsh errno)
  #:export (obtain-dot-lock release-dot-lock break-dot-lock
            with-dot-lock* with-dot-lock))

(define (lock-name name)
  (string-append name ".lock"))

(define (claim name)
  (with-errno-handler ((errno packet) ((errno/exist) #f))
    (close-fdes (open-fdes (lock-name name) (logior O_WRONLY O_CREAT O_EXCL)))
    #t))

(define (older-than? seconds name)
  (let ((status (false-if-exception (lstat (lock-name name)))))
    (and status (> (- (current-time) (stat:ctime status)) seconds))))

;; Waiters that started together must not stay in step.
(define (pause-for-about seconds)
  (let ((share (+ 750000 (random 500000 (random-state-from-platform)))))
    (usleep (inexact->exact (round (* seconds share))))))

(define* (obtain-dot-lock name #:optional (interval 1) retries (stale-time 300))
  "Lock the file NAME, trying again about every INTERVAL seconds, at most RETRIES
times unless that is #f.  A lock older than STALE-TIME seconds is broken, unless
that is #f.  Return #t, or the symbol broken, or #f if the lock was not had."
  (let try ((retries retries) (success #t))
    (cond ((claim name) success)
          ((and stale-time (older-than? stale-time name))
           (break-dot-lock name)
           (try retries 'broken))
          ((and retries (<= retries 0)) #f)
          (else
           (pause-for-about interval)
           (try (and retries (- retries 1)) success)))))

(define (release-dot-lock name)
  "Unlock the file NAME.  Return #f if that could not be done."
  (with-errno-handler ((errno packet) (else #f))
    (delete-file (lock-name name))
    #t))

(define (break-dot-lock name)
  "Remove the lock on the file NAME, whoever holds it."
  (with-errno-handler ((errno packet) ((errno/noent) #f))
    (delete-file (lock-name name))))

(define (with-dot-lock* name thunk)
  "Call THUNK while holding the lock on the file NAME."
  (dynamic-wind (lambda () (obtain-dot-lock name))
                thunk
                (lambda () (release-dot-lock name))))

(define-syntax-rule (with-dot-lock name body ...)
  "Evaluate BODY while holding the lock on the file NAME."
  (with-dot-lock* name (lambda () body ...)))
