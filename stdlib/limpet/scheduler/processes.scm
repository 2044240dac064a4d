;;; Starting a job's run or a hook, and passing its output on.

(define-module (limpet scheduler processes)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module ((ice-9 binary-ports) #:select (put-bytevector))
  #:use-module (limpet jobs)
  #:use-module (limpet logging)
  #:use-module (limpet parallel random-streams)
  #:use-module (limpet process forms)
  #:use-module (limpet scheduler events)
  #:use-module (limpet scheduler jobs)
  #:export (start-process await-news tend-process! close-process! process-over?
            process-seconds process-output process-errors))

(define stored-output-length 1000)
(define hook-text-length 4000)

(define-record-type <process>
  (make-process handle name routes on-end)
  process?
  (handle process-handle)
  (name process-name)
  ;; For standard output and standard error: a port, the symbol log, or the symbol log-unless-entry.
  (routes process-routes)
  (on-end process-on-end))

;;; Starting

;; What a forked child does first.  NOTE is #f, or a line for the scheduler's lock file.
(define (leave-scheduler lock note)
  (when lock
    ;; If the disk is full the job must still run: it may be the one that makes room.
    (false-if-exception (when note (display (string-append note "\n") lock) (force-output lock)))
    (false-if-exception (close-port lock))))

(define (thunk-command thunk timeout lock note)
  (let ((enter-random-stream (split-random-streams)))
    (epf->command (begin (leave-scheduler lock note)
                         (enter-random-stream 0)
                         (call-with-timeout timeout thunk))
                  (< /dev/null))))

(define (groups-of user)
  (setgrent)
  (let loop ((groups (list (passwd:gid user))))
    (let ((group (getgrent)))
      (cond ((not group) (endgrent) (list->vector (delete-duplicates groups)))
            ((member (passwd:name user) (group:mem group)) (loop (cons (group:gid group) groups)))
            (else (loop groups))))))

(define (become user directory)
  (setgroups (groups-of user))
  (setgid (passwd:gid user))
  (setuid (passwd:uid user))
  (or (false-if-exception (chdir directory)) (chdir "/")))

;; To start a program costs far less than a fork of limpet, so sh writes the note.
(define note-and-exec "printf '%s\\n' \"$0\" >&3 2>/dev/null; exec \"$@\" 3>&-")

(define (shell-command action timeout lock note)
  (let ((argv (shell-command-argv action))
        (input (shell-command-input action))
        (variables (shell-command-environment action))
        (directory (shell-command-directory action))
        (user (shell-command-user action)))
    (cond (user
           (epf->command (begin (leave-scheduler lock note)
                                (become user directory)
                                (apply execlp (car argv) argv))
                         (<< ,input) #:env variables #:timeout timeout))
          (note
           (epf->command (/bin/sh -c ,note-and-exec ,note ,@argv) (= 3 ,lock)
                         (<< ,input) #:env variables #:cwd directory #:timeout timeout))
          (else
           (epf->command (,@argv) (<< ,input) #:env variables #:cwd directory #:timeout timeout)))))

(define (json-log-on-stderr?)
  (and (eq? (log-format) 'json)
       (let ((places (log-destination)))
         (memq 'stderr (if (list? places) places (list places))))))

;; A Scheme job writes where the script does, but plain text must not get into a JSON log.
(define (routes-for action keep-output?)
  (cond ((shell-command? action) '(log log))
        ((json-log-on-stderr?) (list (current-output-port) 'log-unless-entry))
        (keep-output? (list (current-output-port) (current-error-port)))
        (else '())))

(define* (start-process name action on-end #:key timeout lock note keep-output?)
  "Start ACTION, a thunk or a shell command, for the job NAME.  When it has ended, tend-process!
calls (ON-END process code).  LOCK is the port of the scheduler's lock file, to which the new
process first writes NOTE.  KEEP-OUTPUT? asks that the end of its output be kept."
  (let ((routes (routes-for action keep-output?))
        (command ((if (shell-command? action) shell-command thunk-command) action timeout lock note)))
    (make-process (%start-process command (pair? routes)) name routes on-end)))

;;; Following

(define (await-news processes seconds)
  (%await-news (map process-handle processes) seconds))

;; That the scheduler's own output is broken is no reason to stop its jobs.
(define (pass-on write port data)
  (catch 'system-error (lambda () (write port data) (force-output port)) (const #f)))

(define (log-entry? line)
  (and (string-prefix? "{\"time\":" line) (string-suffix? "}" line)))

(define (pass-output-on process fd route)
  (let ((handle (process-handle process)))
    (if (port? route)
        (and=> (%take-bytes handle fd) (lambda (bytes) (pass-on put-bytevector route bytes)))
        (for-each (lambda (line)
                    (if (and (eq? route 'log-unless-entry) (log-entry? line))
                        (pass-on (lambda (port text) (display text port) (newline port)) (current-error-port) line)
                        (log-output (process-name process) (if (= fd 1) 'stdout 'stderr) line)))
                  (%take-lines handle fd)))))

(define (tend-process! process)
  "Pass on what PROCESS has written, and if it has just ended, say so."
  (let ((code (%take-exit-code (process-handle process))))
    (fold (lambda (route fd) (pass-output-on process fd route) (+ fd 1)) 1 (process-routes process))
    (when code ((process-on-end process) process code))))

(define (close-process! process)
  (%close-pipes (process-handle process))
  (tend-process! process))

(define (process-over? process) (%process-over? (process-handle process)))
(define (process-seconds process) (%process-seconds (process-handle process)))
(define (process-output process) (%output-end (process-handle process) #f stored-output-length))
(define (process-errors process) (%output-end (process-handle process) #t hook-text-length))
