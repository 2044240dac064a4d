;;; The state file, and the lock file beside it.
;;;
;;; A scheduler can be killed between starting a run and writing the state.  Writing first would
;;; lose the turn, and writing afterwards would run it twice.  So each run's own process notes its
;;; start in the lock file, before it does anything else.  Until then it shares the lock, which
;;; keeps the next scheduler from reading too soon.

(define-module (limpet scheduler state)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (ice-9 match)
  #:use-module ((ice-9 rdelim) #:select (read-line))
  #:use-module (limpet clean-ups resources)
  #:use-module (limpet json)
  #:use-module (limpet logging)
  #:use-module (limpet scheduler records)
  #:export (call-with-state state-path state-lock load-histories history->text write-state! start-note
            read-state state-in-use?))

(define format-name "limpet-scheduler-state")
(define format-version 1)

;; For the runs that a killed scheduler had just started, and for a --cron-status that is testing the lock.
(define lock-patience-ms 1500)
(define lock-pause-ms 25)

(define-record-type <state>
  (make-state path lock)
  state?
  (path state-path)
  (lock state-lock))

;; Absolute, since the script may change directory.  Two names for one file must lead to one lock.
(define (real-name path)
  (cond ((file-exists? path) (canonicalize-path path))
        ((file-exists? (dirname path)) (in-vicinity (canonicalize-path (dirname path)) (basename path)))
        (else path)))

(define (lock-name path) (string-append path ".lock"))

(define (try-lock port kind)
  (catch 'system-error
    (lambda () (flock port (logior kind LOCK_NB)) #t)
    (lambda error
      (if (= (system-error-errno error) EWOULDBLOCK) #f (apply throw error)))))

(define (take-lock port path)
  (let try ((waited 0))
    (cond ((try-lock port LOCK_EX) #t)
          ((< waited lock-patience-ms)
           (usleep (* 1000 lock-pause-ms))
           (try (+ waited lock-pause-ms)))
          (else ((@@ (limpet locks) raise-lock-held)
                 path (simple-format #f "the state ~s is locked: another scheduler is using it" path))))))

(define (call-with-state path proc)
  "Call PROC on the state in the file PATH, which no other scheduler may be using."
  (let ((name (real-name path)))
    (when (or (string-null? path) (and=> (stat name #f) (lambda (status) (not (eq? (stat:type status) 'regular)))))
      (scm-error 'misc-error #f "the state must be a regular file: ~S" (list path) #f))
    (call-with-resource "run-scheduler"
      (lambda () (open-file (lock-name name) "a+e" #:encoding "UTF-8"))
      (lambda (lock)
        (take-lock lock path)
        (proc (make-state name lock)))
      close-port)))

(define (state-in-use? path)
  "Return #t if a scheduler is using the state in PATH, #f if none is, or the symbol unknown."
  (let ((port (false-if-exception (open-input-file (lock-name (real-name path))))))
    (if port
        (let ((free? (try-lock port LOCK_SH)))
          (close-port port)
          (not free?))
        (and (file-exists? (lock-name (real-name path))) 'unknown))))

;;; Reading

(define (read-state path)
  "Return the histories in the file PATH.  If it is damaged, throw to bad-state with the reason."
  (let* ((document (catch 'json-error
                     (lambda () (json-read-file path))
                     (lambda (key who message arguments . rest)
                       (throw 'bad-state (apply simple-format #f message arguments)))))
         (version (json-ref document 'version))
         (jobs (json-ref document 'jobs)))
    (cond ((not (equal? (json-ref document 'format) format-name))
           (throw 'bad-state "it is not a scheduler's state"))
          ((and (exact-integer? version) (> version format-version))
           (scm-error 'misc-error #f "the state ~S has version ~A, and this limpet reads only version ~A"
                      (list path version format-version) #f))
          ((not (and (eqv? version format-version) (vector? jobs)))
           (throw 'bad-state "its version or its list of jobs is missing or wrong"))
          (else (map json->history (vector->list jobs))))))

(define (set-aside path reason)
  (let try ((count 1))
    (let ((name (string-append path ".damaged" (if (= count 1) "" (simple-format #f "-~a" count)))))
      (cond ((false-if-exception (lstat name)) (try (+ count 1)))
            (else (rename-file path name)
                  (log-warning "the state ~a is damaged (~a); it has been set aside as ~a" path reason name))))))

(define (start-note name start)
  "Return the line with which a run of the job NAME notes in the lock file that it has started."
  (json->string (vector name start)))

(define (read-start-notes port)
  (seek port 0 SEEK_SET)
  (let loop ((notes '()))
    (let ((line (read-line port)))
      (if (eof-object? line)
          (reverse notes)
          ;; A power failure may leave part of a line.
          (match (false-if-exception (json-read line))
            (#((? string? name) (? real? start)) (loop (acons name start notes)))
            (_ (loop notes)))))))

(define (load-histories state)
  "Return a hash table of the histories in STATE, by their names."
  (let ((path (state-path state))
        (table (make-hash-table)))
    (for-each (lambda (history) (hash-set! table (history-name history) history))
              (if (file-exists? path)
                  (catch 'bad-state
                    (lambda () (read-state path))
                    (lambda (key reason) (set-aside path reason) '()))
                  '()))
    (for-each (match-lambda
                ((name . start)
                 (and=> (hash-ref table name)
                        (lambda (history) (hash-set! table name (history-after-start history start))))))
              (read-start-notes (state-lock state)))
    (hash-for-each (lambda (name history) (for-each mark-if-abandoned! (history-runs history))) table)
    table))

(define (mark-if-abandoned! record)
  (when (eq? (record-status record) 'running)
    (finish-record! record 'interrupted #f #f "")))

;;; Writing

(define (history->text history)
  (json->string (history->json history)))

(define (sync-directory path)
  (let ((port (open-input-file path)))
    (false-if-exception (fsync port))
    (close-port port)))

(define (write-state! state texts)
  "Replace the state with the histories whose TEXTS are given."
  (let* ((path (state-path state))
         ;; With the lock held the name can be fixed, so killed schedulers leave no heap of files.
         (temporary (string-append path ".new")))
    (call-with-resource "run-scheduler"
      (lambda ()
        (false-if-exception (delete-file temporary))
        (open temporary (logior O_WRONLY O_CREAT O_EXCL O_CLOEXEC) #o666))
      (lambda (port)
        (and=> (stat path #f) (lambda (old) (chmod port (stat:perms old))))
        (set-port-encoding! port "UTF-8")
        (simple-format port "{\"format\":~s,\"version\":~a,\"jobs\":[" format-name format-version)
        (fold (lambda (text separator) (display separator port) (display text port) ",\n") "\n" texts)
        (display "\n]}\n" port)
        (fsync port))
      close-port)
    (rename-file temporary path)
    (false-if-exception (sync-directory (dirname path)))
    (truncate-file (state-lock state) 0)))
