;;; Finding files and programs.

(define-module (limpet finding)
  #:use-module (guile internal arguments)
  #:use-module ((scsh directories) #:select (directory-files))
  #:use-module ((scsh exec) #:select (exec-path-search))
  #:export (fold-files walk-files find-files which))

(define (which program)
  "Return the file that a command named PROGRAM would run, or #f if there is none."
  (exec-path-search program (string-split (or (getenv "PATH") "/bin:/usr/bin") #\:)))

(define* (fold-files proc seed root #:key directories? max-depth skip on-error)
  "Call (PROC path seed) on each file under ROOT, in order, as it is found, and
return the last seed.  Directories are passed too if DIRECTORIES?, before what
they hold.  No link but ROOT is followed.  What SKIP accepts is neither passed nor
entered.  ON-ERROR gets the path and exception of what cannot be read, which
otherwise raises."
  (define (try path thunk)
    (with-exception-handler
        (lambda (exception)
          (cond ((eqv? (system-error-errno (cons 'system-error (exception-args exception))) ENOENT))
                (on-error (on-error path exception))
                (else (raise-exception exception)))
          #f)
      thunk
      #:unwind? #t #:unwind-for-type 'system-error))
  (define (enter directory depth seed)
    (let loop ((names (or (and (or (not max-depth) (< depth max-depth))
                               (try directory (lambda () (directory-files directory #t))))
                          '()))
               (seed seed))
      (if (null? names)
          seed
          (loop (cdr names) (visit (in-vicinity directory (car names)) (+ depth 1) seed)))))
  (define (visit path depth seed)
    (let ((status (try path (lambda () (lstat path)))))
      (cond ((or (not status) (and skip (skip path))) seed)
            ((eq? (stat:type status) 'directory)
             (enter path depth (if directories? (proc path seed) seed)))
            (else (proc path seed)))))
  (if (file-is-directory? root)
      (enter root 0 seed)
      (proc root seed)))

(define (walk-files root proc . options)
  "Call PROC on each file under ROOT as it is found, with the OPTIONS of fold-files."
  (unless (procedure? proc)
    (wrong-type-argument "walk-files" 2 proc "procedure"))
  (apply fold-files (lambda (path seed) (proc path) seed) *unspecified* root options))

(define (name-test pattern)
  (unless (string? pattern)
    (wrong-type-argument "find-files" 2 pattern "pattern or predicate"))
  (let ((compiled (%find-files pattern)))
    (lambda (path) (%name-matches? compiled (basename path)))))

(define (find-files root . arguments)
  "(find-files root [test] option ...) lists the files that fold-files finds and TEST
accepts.  TEST is a predicate on the path, or a glob pattern for its last part."
  (if (or (null? arguments) (keyword? (car arguments)))
      (apply find-files root (const #t) arguments)
      (let ((wanted? (if (procedure? (car arguments)) (car arguments) (name-test (car arguments)))))
        (reverse (apply fold-files (lambda (path found) (if (wanted? path) (cons path found) found))
                        '() root (cdr arguments))))))
