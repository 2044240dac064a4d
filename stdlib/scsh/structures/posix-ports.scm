;;; The core of Scheme 48's structure `posix-i/o'.

(define-module (scsh structures posix-ports)
  #:use-module ((scsh) #:select (pipe))
  #:re-export ((file-port? . fd-port?) (isatty? . port-is-a-terminal?) (pipe . open-pipe))
  #:export (port->fd))

(define (port->fd port)
  "Return the descriptor of PORT, or #f if it has none."
  (and (file-port? port) (fileno port)))
