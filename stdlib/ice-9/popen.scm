;;; Ports to and from other programs.

(define-module (ice-9 popen)
  #:export (open-pipe* open-pipe close-pipe port/pid-table
            open-input-pipe open-output-pipe open-input-output-pipe
            pipeline))

;; The pid behind each open pipe.
(define port/pid-table (make-weak-key-hash-table))

(define (open-pipe* mode program . args)
  "Start PROGRAM with ARGS, and return a port that reads its output (OPEN_READ),
writes to its input (OPEN_WRITE) or does both (OPEN_BOTH), as MODE says."
  (call-with-values (lambda () (%open-pipe mode (cons program args)))
    (lambda (port pid)
      (hashq-set! port/pid-table port pid)
      port)))

(define (open-pipe command mode)
  "As open-pipe*, for a COMMAND line that /bin/sh runs."
  (open-pipe* mode "/bin/sh" "-c" command))

(define (open-input-pipe command)
  "Return a port that reads the output of the shell COMMAND."
  (open-pipe command OPEN_READ))

(define (open-output-pipe command)
  "Return a port that writes to the input of the shell COMMAND."
  (open-pipe command OPEN_WRITE))

(define (open-input-output-pipe command)
  "Return a port that writes to the shell COMMAND and reads from it."
  (open-pipe command OPEN_BOTH))

(define (close-pipe port)
  "Close PORT, wait for its program, and return the wait status."
  (hashq-remove! port/pid-table port)
  (%close-pipe port))

;; Guile does not export these two, but scripts reach them with @@.

(define (open-process mode program . args)
  "Start PROGRAM, and return a port from it, a port to it, and its pid.  A port
that MODE does not ask for is #f."
  (%open-process mode (cons program args)))

(define* (piped-process program args #:optional from to)
  "Start PROGRAM and return its pid.  FROM and TO are #f, or the descriptors of
a pipe for its output and its input, as pairs.  Its own ends are closed here."
  (let ((pid (%spawn (cons program args) (and to (car to)) (and from (cdr from)))))
    (when to (close-fdes (car to)))
    (when from (close-fdes (cdr from)))
    pid))
