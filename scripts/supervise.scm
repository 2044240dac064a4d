#!/usr/bin/env limpet
;;; Keep a command running.
;;;
;;; Usage: supervise.scm [--delay SECONDS] [--grace SECONDS] [--limit COUNT]
;;;                      [--env-file FILE] -- COMMAND [ARGUMENT...]
;;;
;;; When the command ends it is started again, after a delay that doubles while
;;; it keeps ending at once; after COUNT such restarts the supervisor gives up.
;;; SIGTERM and SIGINT are passed on and end the supervisor too.  SIGHUP reads
;;; FILE's NAME=value lines again and restarts the command.  SIGUSR1, SIGUSR2
;;; and SIGQUIT are only passed on.  A command that outlasts the grace is killed.

(define longest-delay 60)
;; A run of this many seconds shows that the command is healthy.
(define healthy-run 10)

(define (note message . args)
  (format (current-error-port) "supervise: ~?~%" message args))

(define (usage-error message . args)
  (apply note message args)
  (exit 2))

(define options
  (getopt-long (command-line)
               '((delay (value #t)) (grace (value #t)) (limit (value #t)) (env-file (value #t)))))

(define (number-option name default)
  (let* ((text (option-ref options name #f))
         (number (if text (string->number text) default)))
    (unless (and (real? number) (>= number 0))
      (usage-error "--~a takes a number, not ~s" name text))
    number))

(define command (option-ref options '() '()))
(define first-delay (number-option 'delay 1))
(define grace (number-option 'grace 10))
(define limit (number-option 'limit +inf.0))
(define env-file (option-ref options 'env-file #f))

(define (parse-variable line)
  (let ((sign (string-index line #\=)))
    (unless (and sign (positive? sign))
      (error "not NAME=value:" line))
    (cons (substring line 0 sign) (substring line (+ sign 1)))))

(define (read-variables)
  "Return the variables that the file sets, or #f, with a note, if it is bad."
  (catch #t
    (lambda ()
      (map parse-variable
           (remove (lambda (line) (or (string-null? line) (string-prefix? "#" line)))
                   (if env-file (call-with-input-file env-file port->string-list) '()))))
    (lambda (key who message args . rest)
      (note "~a: ~?" env-file message args)
      #f)))

(define variables (or (read-variables) (exit 2)))
(define child #f)
;; What a signal has asked for: #f, reload or stop.
(define request #f)

(define (forward signal)
  (when child (signal-process child signal)))

(define (end-child! signal reason)
  (unless request (itimer (max grace 0.001)))
  (unless (eq? request 'stop) (set! request reason))
  (forward signal))

(define (reload! signal)
  (let ((fresh (read-variables)))
    (when fresh
      (set! variables fresh)
      (end-child! SIGTERM 'reload))))

(define (install-handlers!)
  (for-each (cut sigaction <> (cut end-child! <> 'stop)) (list SIGTERM SIGINT))
  (for-each (cut sigaction <> forward) (list SIGUSR1 SIGUSR2 SIGQUIT))
  (sigaction SIGHUP reload!)
  (sigaction SIGALRM (lambda (signal) (forward SIGKILL))))

(define (run-child)
  "Start the command and return its exit code, or 0 if it is time to stop."
  ;; A handler that ran between the test and the start would miss the child.
  (call-with-blocked-asyncs
   (lambda ()
     (set! child #f)
     (unless (eq? request 'stop)
       (itimer 0)
       (set! request #f)
       (set! child (& ,command #:env variables)))))
  (let ((status (if child (wait child) 0)))
    (or (status:exit-val status) (+ 128 (status:term-sig status)))))

(define (rest seconds)
  (let ((left (usleep (* seconds 1000000))))
    (when (and (positive? left) (not request))
      (rest (/ left 1000000)))))

(define (supervise restarts)
  (let* ((started (current-time))
         (code (run-child))
         (restarts (if (< (- (current-time) started) healthy-run) restarts 0)))
    (cond ((eq? request 'stop) (exit code))
          ((eq? request 'reload)
           (note "reloading")
           (supervise 0))
          ((>= restarts limit)
           (note "~a ended with code ~a; giving up" (car command) code)
           (exit (max code 1)))
          (else
           (let ((delay (min longest-delay (* first-delay (expt 2 (min restarts 30))))))
             (note "~a ended with code ~a; restarting in ~a s" (car command) code delay)
             (rest delay)
             (supervise (+ restarts 1)))))))

(when (null? command)
  (usage-error "usage: supervise.scm [OPTION...] -- COMMAND [ARGUMENT...]"))
(install-handlers!)
(supervise 0)
