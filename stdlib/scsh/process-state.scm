;;; The process's directory, mask, identity and times, and the machine's names.

(define-module (scsh process-state)
  #:use-module (scsh internal settings)
  #:use-module (scsh users)
  #:re-export (umask uname)
  #:replace (chdir)
  #:export (set-umask with-umask* with-umask process-chdir process-cwd cwd with-cwd*
            with-cwd pid parent-pid process-group set-process-group
            become-session-leader user-login-name user-uid user-effective-uid user-gid
            user-effective-gid user-supplementary-gids set-uid set-gid
            set-user-effective-uid set-user-effective-gid with-user-effective-uid*
            with-user-effective-gid* with-user-effective-uid with-user-effective-gid
            process-times cpu-ticks/sec system-name uname:os-name uname:node-name
            uname:release uname:version uname:machine))

(define cwd getcwd)
(define process-cwd getcwd)

(define* (chdir #:optional (directory (home-dir)))
  "Make DIRECTORY, by default the home directory, the current one."
  ((@ (guile) chdir) directory))

(define process-chdir chdir)

(define (with-cwd* directory thunk)
  "Call THUNK with DIRECTORY as the current one."
  (define (enter directory)
    (unless (and (string? directory) (enter-if-unmade directory))
      (chdir directory)))
  (call-with-own-setting 'directory enter directory
                         (lambda () (call-showing-settings (list directory) thunk))))

(define-syntax-rule (with-cwd directory body ...)
  "Run BODY with DIRECTORY as the current one."
  (with-cwd* directory (lambda () body ...)))

(define (set-umask mask)
  "Withhold the permissions in MASK from new files."
  (umask mask)
  (if #f #f))

(define (with-umask* mask thunk)
  "Call THUNK with MASK as the umask."
  (call-with-own-setting 'umask umask mask thunk))

(define-syntax-rule (with-umask mask body ...)
  "Run BODY with MASK as the umask."
  (with-umask* mask (lambda () body ...)))

;;; Processes

(define pid getpid)
(define parent-pid getppid)
(define process-group getpgrp)
(define become-session-leader setsid)

(define (process-id process)
  (if (integer? process) process ((@ (scsh) proc:pid) process)))

(define set-process-group
  (case-lambda
    "Move PROCESS, by default this one, to GROUP.  Each is an id or a process object."
    ((group) (setpgid 0 (process-id group)))
    ((process group) (setpgid (process-id process) (process-id group)))))

(define (process-times)
  "Return four values, in CPU ticks: the user and system time of this process, and
those of the children that it has waited for."
  (let ((used (times)))
    (values (tms:utime used) (tms:stime used) (tms:cutime used) (tms:cstime used))))

(define (cpu-ticks/sec)
  "Return the number of CPU ticks in a second."
  internal-time-units-per-second)

;;; Identity

(define user-uid getuid)
(define user-gid getgid)
(define user-effective-uid geteuid)
(define user-effective-gid getegid)
(define set-uid setuid)
(define set-gid setgid)
(define set-user-effective-uid seteuid)
(define set-user-effective-gid setegid)

(define (user-login-name)
  "Return the name under which the user logged in, or else that of the real user."
  (or (getlogin) (->username (getuid))))

(define (user-supplementary-gids)
  "Return a list of the process's supplementary group ids."
  (vector->list (getgroups)))

(define (with-user-effective-uid* uid thunk)
  "Call THUNK with UID as the effective user id."
  (call-with-setting geteuid seteuid uid thunk))

(define (with-user-effective-gid* gid thunk)
  "Call THUNK with GID as the effective group id."
  (call-with-setting getegid setegid gid thunk))

(define-syntax-rule (with-user-effective-uid uid body ...)
  "Run BODY with UID as the effective user id."
  (with-user-effective-uid* uid (lambda () body ...)))

(define-syntax-rule (with-user-effective-gid gid body ...)
  "Run BODY with GID as the effective group id."
  (with-user-effective-gid* gid (lambda () body ...)))

;;; The machine

(define system-name gethostname)
(define uname:os-name utsname:sysname)
(define uname:node-name utsname:nodename)
(define uname:release utsname:release)
(define uname:version utsname:version)
(define uname:machine utsname:machine)
