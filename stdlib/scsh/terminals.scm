;;; The modes of terminals, and sessions on pseudo-terminals.

(define-module (scsh terminals)
  #:use-module (scsh internal tty-info)
  #:use-module (scsh terminal-flags)
  #:re-export (tty-info? tty-info:control-chars set-tty-info:control-chars
               tty-info:input-flags set-tty-info:input-flags tty-info:output-flags
               set-tty-info:output-flags tty-info:control-flags
               set-tty-info:control-flags tty-info:local-flags set-tty-info:local-flags
               tty-info:input-speed set-tty-info:input-speed tty-info:output-speed
               set-tty-info:output-speed tty-info:min set-tty-info:min tty-info:time
               set-tty-info:time modify-tty-info:control-chars
               modify-tty-info:input-flags modify-tty-info:output-flags
               modify-tty-info:control-flags modify-tty-info:local-flags
               modify-tty-info:input-speed modify-tty-info:output-speed
               modify-tty-info:min modify-tty-info:time)
  #:export (tty-info make-tty-info copy-tty-info
            set-tty-info/now set-tty-info/drain set-tty-info/flush
            set-tty-process-group open-control-tty control-tty-file-name fork-pty-session))

(define* (tty-info #:optional (terminal (current-input-port)))
  "Return the modes of TERMINAL, a port, descriptor or file name."
  (let* ((modes (%tty-info terminal))
         (code (lambda (index) (char->integer (string-ref (car modes) index)))))
    (apply new-tty-info (append modes (list (code ttychar/min) (code ttychar/time))))))

(define (make-tty-info input output control local input-speed output-speed min time)
  "Return modes with these flags, speeds and read limits, and no control characters."
  (new-tty-info (make-string 32 disable-tty-char)
                input output control local input-speed output-speed min time))

(define (copy-tty-info info)
  "Return modes that equal INFO and share nothing with it."
  (let ((copy (shallow-copy info)))
    (modify-tty-info:control-chars copy string-copy)
    copy))

(define (baud speed)
  (case speed ((exta) 19200) ((extb) 38400) (else speed)))

(define (set-modes terminal moment info)
  (let ((characters (string-copy (tty-info:control-chars info))))
    (string-set! characters ttychar/min (integer->char (tty-info:min info)))
    (string-set! characters ttychar/time (integer->char (tty-info:time info)))
    (%set-tty-info terminal moment characters
                   (tty-info:input-flags info) (tty-info:output-flags info)
                   (tty-info:control-flags info) (tty-info:local-flags info)
                   (baud (tty-info:input-speed info)) (baud (tty-info:output-speed info)))))

(define (set-tty-info/now terminal info)
  "Give TERMINAL the modes INFO at once."
  (set-modes terminal 0 info))

(define (set-tty-info/drain terminal info)
  "Give TERMINAL the modes INFO once its output has been sent."
  (set-modes terminal 1 info))

(define (set-tty-info/flush terminal info)
  "Give TERMINAL the modes INFO once its output has been sent, and discard its input."
  (set-modes terminal 2 info))

(define (set-tty-process-group terminal group)
  "Make GROUP, an id or its leader's process object, the foreground one of TERMINAL."
  (%set-tty-process-group terminal (if (integer? group) group ((@ (scsh) proc:pid) group))))

(define control-tty-file-name ctermid)

(define* (open-control-tty name #:optional (flags O_RDWR))
  "Return a port on the terminal NAME, which becomes the controlling one."
  (let ((port (open name flags)))
    (make-control-tty port)
    port))

(define (fork-pty-session thunk)
  "Run THUNK in a new session whose controlling terminal and standard ports are a new
pseudo-terminal.  Return four values: the process, an input and an unbuffered output
port on the master, and the terminal's name."
  (call-with-values open-pty
    (lambda (master name)
      ;; Opened before the fork, so that the master never finds its terminal closed.
      (let* ((terminal (open name (logior O_RDWR O_NOCTTY)))
             (process ((@ (scsh) fork)
                       (lambda ()
                         (close-port master)
                         (setsid)
                         (make-control-tty terminal)
                         (move->fdes terminal 0)
                         (dup->fdes terminal 1)
                         (dup->fdes terminal 2)
                         ((@ (scsh) with-stdio-ports*) thunk))))
             (to-master (dup->outport master)))
        (close-port terminal)
        (setvbuf to-master 'none)
        (values process master to-master name)))))
