;;; From a crontab to jobs: what its variables mean, and what each job is called.

(define-module (limpet scheduler crontabs)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (ice-9 match)
  #:use-module ((ice-9 textual-ports) #:select (get-string-all))
  #:use-module (limpet cron)
  #:use-module ((limpet digests) #:select (sha256))
  #:use-module (limpet process)
  #:use-module (limpet scheduler jobs)
  #:use-module (limpet secrets)
  #:use-module ((limpet times) #:select (parse-duration))
  #:export (read-crontab crontab-jobs crontab-lines crontab-mistakes crontab-warnings))

(define-record-type <crontab>
  (make-crontab jobs lines mistakes warnings)
  crontab?
  (jobs crontab-jobs)
  ;; The number of each job's line.
  (lines crontab-lines)
  ;; These two are lists of messages, each of which starts with its place.
  (mistakes crontab-mistakes)
  (warnings crontab-warnings))

;;; Variables that set options

(define (read-duration text)
  (let ((seconds (false-if-exception (parse-duration text))))
    (and seconds (>= seconds 0) seconds)))

(define (read-count text)
  (and (string-every char-set:digit text) (string->number text 10)))

(define (one-of choices)
  (lambda (text) (assoc-ref choices (string-downcase text))))

;; Each has a procedure that gives its value or #f, and words for what it must be.
(define options
  `(("CRON_TZ" ,(lambda (zone) (and (false-if-exception (cron-next "@hourly" #:zone zone)) zone))
     "a time zone, such as Europe/Oslo")
    ("CRON_TIMEOUT" ,(lambda (text) (and=> (read-duration text) (lambda (seconds) (and (positive? seconds) seconds))))
     "a duration, such as 90 or 2h")
    ("CRON_CATCH_UP" ,(one-of '(("yes" . yes) ("true" . yes) ("1" . yes) ("no" . no) ("false" . no) ("0" . no)))
     "yes or no")
    ("CRON_RETRIES" ,read-count "a count")
    ("CRON_RETRY_DELAY" ,read-duration "a duration, such as 90 or 2h")
    ("CRON_RANDOM_DELAY" ,read-duration "a duration, such as 90 or 2h")
    ("RANDOM_DELAY" ,(lambda (text) (and=> (read-count text) (lambda (minutes) (* 60 minutes))))
     "a number of minutes")
    ("CRON_OVERLAP" ,(one-of (map (lambda (policy) (cons (symbol->string policy) policy)) overlap-policies))
     "skip, queue or allow")
    ("CRON_NAME" ,identity "a name")
    ("CRON_ON_FAILURE" ,identity "a command")
    ("CRON_SECRETS" ,(lambda (text) (string-tokenize text (char-set-complement (char-set #\space #\tab #\,))))
     "names of variables")))

;; An empty value gives the option its default again.
(define (option variables name)
  (let ((text (assoc-ref variables name)))
    (and text (not (string-null? text)) ((cadr (assoc name options)) text))))

(define (setting-mistake name value)
  (match (assoc name options)
    ((_ read expected)
     (and (not (string-null? value)) (not (read value))
          (simple-format #f "~a must be ~a, not ~s" name expected value)))
    (#f (and (string=? name "SHELL") (string-null? value) "SHELL must name a program"))))

(define (setting-warning name value)
  (cond ((and (string=? name "MAILTO") (not (string-null? value)))
         "no mail is sent: output goes to the log, and CRON_ON_FAILURE can tell you of a failure")
        ((string=? name "LOGNAME") "LOGNAME cannot be set in a crontab")
        ((and (string-prefix? "CRON_" name) (not (assoc name options)))
         (simple-format #f "~a is an ordinary variable, and not an option of the scheduler" name))
        ((and (string=? name "PATH") (string-index value #\$))
         "a variable is not expanded in the value of another")
        (else #f)))

(define (declare-secrets! variables)
  (for-each (lambda (name)
              (for-each (lambda (value) (when value (secret value)))
                        (list (assoc-ref variables name) (getenv name))))
            (or (option variables "CRON_SECRETS") '())))

;;; Commands

(define (user-entry name-or-id)
  (false-if-exception (getpw name-or-id)))

(define (user-mistake name)
  (let ((user (user-entry name)))
    (cond ((not user) (simple-format #f "the user ~s is unknown" name))
          ((memv (geteuid) (list 0 (passwd:uid user))) #f)
          (else (simple-format #f "only root can run a job as the user ~s" name)))))

(define (command-warning command)
  (let* ((words (string-tokenize command (char-set-complement char-set:whitespace)))
         (word (car words)))
    (and (pair? (cdr words))
         (not (string-prefix? "-" (cadr words)))
         (user-entry word)
         (not (search-path (parse-path (or (getenv "PATH") "")) word))
         (simple-format #f "~s is a user, not a command: if the lines name users, add --cron-system" word))))

;; OWNER is an entry of the password file, or #f.  The first setting of a name is the one that counts.
(define (environment-for variables owner named?)
  `(,@(if owner `(("LOGNAME" . ,(passwd:name owner))) '())
    ,@(alist-delete "LOGNAME" variables)
    ("SHELL" . "/bin/sh")
    ,@(if (and owner (or named? (not (getenv "HOME")))) `(("HOME" . ,(passwd:dir owner))) '())
    ,@(if named? `(("USER" . ,(passwd:name owner))) '())))

(define (make-action variables owner named? command input)
  (let* ((environment (environment-for variables owner named?))
         (home (assoc-ref environment "HOME")))
    (make-shell-command (list (assoc-ref environment "SHELL") "-c" command) input environment
                        (cond ((assoc-ref variables "HOME"))
                              ((not named?) ".")
                              (else (if (file-exists? home) home "/")))
                        (and named? (not (= (passwd:uid owner) (geteuid))) owner))))

(define (failure-hook variables command)
  (let ((environment (environment-for variables (user-entry (geteuid)) #f)))
    (lambda (name code text)
      (run (,(assoc-ref environment "SHELL") -c ,command) (<< ,text)
           #:env `(("CRON_JOB" . ,name) ("CRON_CODE" . ,code) ,@environment)))))

;;; Names

(define longest-name 60)

;; The state knows a job by its name, so that must not depend on the line's place in the file.
(define (name-for-command command)
  (let ((text (mask-secrets (string-trim-both command))))
    (if (<= (string-length text) longest-name)
        text
        (string-append (string-take text (- longest-name 10)) "... #" (string-take (sha256 text) 5)))))

(define (distinguish names schedules)
  (let ((counts (make-hash-table)))
    (for-each (lambda (name) (hash-set! counts name (+ (hash-ref counts name 0) 1))) names)
    (map (lambda (name schedule)
           (if (= (hash-ref counts name) 1) name (simple-format #f "~a [~a]" name schedule)))
         names schedules)))

;;; The table

(define (line->job name variables line own-user)
  (match line
    ((_ _ schedule comes? user command input)
     (let ((zone (option variables "CRON_TZ")))
       (make-job name (if comes? (read-schedule schedule zone) schedule) zone
                 (make-action variables (if user (user-entry user) own-user) user command input)
                 (option variables "CRON_TIMEOUT")
                 (eq? (option variables "CRON_CATCH_UP") 'yes)
                 (and=> (option variables "CRON_ON_FAILURE") (lambda (command) (failure-hook variables command)))
                 (or (option variables "CRON_RETRIES") 0)
                 (or (option variables "CRON_RETRY_DELAY") 1)
                 (or (option variables "CRON_RANDOM_DELAY") (option variables "RANDOM_DELAY") 0)
                 (or (option variables "CRON_OVERLAP") 'skip))))))

;; Gives a pair for each job's line, of the variables that are set above it and of the line.
(define (with-variables lines)
  (let walk ((lines lines) (variables '()) (jobs '()))
    (match lines
      (() (reverse jobs))
      ((('setting _ name value) . rest)
       (walk rest (acons name value (alist-delete name variables)) jobs))
      ((line . rest)
       (walk rest (alist-delete "CRON_NAME" variables) (acons variables line jobs))))))

(define (lines->jobs lines)
  (let ((pairs (with-variables lines))
        (own-user (user-entry (geteuid))))
    (for-each (lambda (pair) (declare-secrets! (car pair))) pairs)
    (map (lambda (name pair) (line->job name (car pair) (cdr pair) own-user))
         (distinguish (map (match-lambda
                             ((variables _ _ _ _ _ command _)
                              (or (option variables "CRON_NAME") (name-for-command command))))
                           pairs)
                      (map (lambda (pair) (third (cdr pair))) pairs))
         pairs)))

(define line-mistake
  (match-lambda
    (('mistake _ reason) reason)
    (('setting _ name value) (setting-mistake name value))
    (('job _ _ _ user _ _) (and user (user-mistake user)))))

(define line-warning
  (match-lambda
    (('setting _ name value) (setting-warning name value))
    (('job _ _ #f _ _ _) "that day never comes, so the job will not run")
    (('job _ _ _ #f command _) (command-warning command))
    (_ #f)))

(define (system-crontab? file)
  (let ((name (or (false-if-exception (canonicalize-path file)) file)))
    (any (lambda (name) (or (string=? name "/etc/crontab") (string=? (dirname name) "/etc/cron.d")))
         (list file name))))

(define (read-crontab file system?)
  "Read the crontab FILE.  Its lines name a user if SYSTEM?, or if it is one of the system's own."
  (define (messages message-of lines)
    (filter-map (lambda (line)
                  (and=> (message-of line) (lambda (text) (simple-format #f "~a:~a: ~a" file (cadr line) text))))
                lines))
  (match (catch 'system-error
           (lambda () (call-with-input-file file get-string-all))
           (lambda error (system-error-errno error)))
    ((? integer? errno) (make-crontab '() '() (list (simple-format #f "~a: ~a" file (strerror errno))) '()))
    (text
     (let* ((lines (%parse-crontab text (or system? (system-crontab? file))))
            (mistakes (messages line-mistake lines)))
       (if (pair? mistakes)
           (make-crontab '() '() mistakes '())
           (make-crontab (lines->jobs lines)
                         (map cadr (filter (lambda (line) (eq? (car line) 'job)) lines))
                         '()
                         (messages line-warning lines)))))))
