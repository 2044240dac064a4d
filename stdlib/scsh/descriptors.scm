;;; Opening files with integer flags, and the descriptors under ports.

(define-module (scsh descriptors)
  #:re-export (close dup dup->inport dup->outport dup->fdes open-fdes move->fdes
               fdes->inport fdes->outport port->fdes release-port-handle)
  #:replace (open-file open-input-file open-output-file pipe port-revealed seek)
  #:export (open/read open/write open/read+write open/non-blocking open/append
            open/no-control-tty open/create open/truncate open/exclusive
            open/access-mask fdflags/close-on-exec
            fdes-flags set-fdes-flags fdes-status set-fdes-status call/fdes
            tell seek/set seek/delta seek/end))

(define open/read O_RDONLY)
(define open/write O_WRONLY)
(define open/read+write O_RDWR)
(define open/access-mask (logior O_RDONLY O_WRONLY O_RDWR))
(define open/non-blocking O_NONBLOCK)
(define open/append O_APPEND)
(define open/no-control-tty O_NOCTTY)
(define open/create O_CREAT)
(define open/truncate O_TRUNC)
(define open/exclusive O_EXCL)
(define fdflags/close-on-exec FD_CLOEXEC)

(define* (open-file name flags #:optional (permissions #o666))
  "Return a port on the file NAME.  FLAGS are the open/ constants combined."
  (open name flags permissions))

(define (with-access access flags)
  (logior access (logand flags (lognot open/access-mask))))

(define* (open-input-file name #:optional (flags 0))
  "Return a port that reads the file NAME."
  (open name (with-access O_RDONLY flags)))

(define* (open-output-file name #:optional (flags (logior O_CREAT O_TRUNC))
                           (permissions #o666))
  "Return a port that writes the file NAME, by default emptied or created."
  (open name (with-access O_WRONLY flags) permissions))

(define (pipe)
  "Return the input port and the output port of a new pipe."
  (let ((ends ((@ (guile) pipe))))
    (values (car ends) (cdr ends))))

(define (port-revealed port)
  "Return PORT's revealed count, or #f if it is 0."
  (let ((count ((@ (guile) port-revealed) port)))
    (and (positive? count) count)))

(define (call/fdes port/fd proc)
  "Call PROC on a descriptor, or on that of a port, which is revealed meanwhile."
  (if (integer? port/fd)
      (proc port/fd)
      (dynamic-wind (lambda () (port->fdes port/fd))
                    (lambda () (proc (fileno port/fd)))
                    (lambda ()
                      (unless (port-closed? port/fd)
                        (release-port-handle port/fd))))))

(define (fdes-flags port/fd)
  "Return a descriptor's own flags: fdflags/close-on-exec, or 0."
  (fcntl port/fd F_GETFD))

(define (set-fdes-flags port/fd flags)
  "Set a descriptor's own flags."
  (fcntl port/fd F_SETFD flags))

(define (fdes-status port/fd)
  "Return the open/ flags of the file that a descriptor has open."
  (fcntl port/fd F_GETFL))

(define (set-fdes-status port/fd flags)
  "Set open/append and open/non-blocking on the file that a descriptor has open."
  (fcntl port/fd F_SETFL flags))

(define seek/set SEEK_SET)
(define seek/delta SEEK_CUR)
(define seek/end SEEK_END)

(define seek file-set-position)
(define tell ftell)
