;;; A REPL into a running program, served on a socket.

(define-module (system repl server)
  #:use-module (ice-9 threads)
  #:use-module ((limpet) #:select (at-exit))
  #:use-module (system repl internal connection)
  #:export (make-tcp-server-socket
            make-unix-domain-server-socket
            run-server
            spawn-server
            stop-server-and-clients!))

(define backlog 16)

;;; Sockets

(define (bound-socket family bind-it)
  (let ((port (socket family SOCK_STREAM 0)))
    (fcntl port F_SETFD FD_CLOEXEC)
    (with-throw-handler #t
      (lambda () (bind-it port) port)
      (lambda _ (close-port port)))))

(define (loopback? address)
  (= (ash address -24) 127))

(define* (make-tcp-server-socket #:key host (addr (if host (inet-pton AF_INET host) INADDR_LOOPBACK))
                                 (port 37146))
  "Return a socket for a REPL server on a TCP port of loopback.  Every user of the
machine can connect to it.  Any other address is refused."
  (unless (loopback? addr)
    (error "a REPL server listens only on loopback, and not on" (inet-ntop AF_INET addr)))
  (bound-socket AF_INET
                (lambda (server)
                  (setsockopt server SOL_SOCKET SO_REUSEADDR 1)
                  (bind server AF_INET addr port))))

;; Anyone can make a name in /tmp, so a folder that is there already must prove to be ours alone.
(define (private-folder)
  (let* ((runtime (or (getenv "XDG_RUNTIME_DIR") ""))
         (folder (if (absolute-file-name? runtime)
                     (in-vicinity runtime "limpet")
                     (format #f "~a/limpet-~a" (or (getenv "TMPDIR") "/tmp") (geteuid)))))
    (catch 'system-error
      (lambda () (mkdir folder #o700))
      (lambda exception
        (unless (= (system-error-errno exception) EEXIST)
          (apply throw exception))))
    (let ((status (lstat folder)))
      (unless (and (eq? (stat:type status) 'directory)
                   (= (stat:uid status) (geteuid))
                   (zero? (logand (stat:perms status) #o077)))
        (error "the folder for REPL sockets is not private to this user:" folder)))
    folder))

;; Whether PATH is a socket that was left by a process that has ended.
(define (abandoned? path)
  (and (eq? (and=> (false-if-exception (lstat path)) stat:type) 'socket)
       (call-with-port (socket AF_UNIX SOCK_STREAM 0)
         (lambda (probe)
           (catch 'system-error
             (lambda () (connect probe AF_UNIX path) #f)
             (lambda exception (= (system-error-errno exception) ECONNREFUSED)))))))

;; For each Unix socket, a thunk that removes its file.
(define removers (make-weak-key-hash-table))

(define (remover path)
  (let ((path (canonicalize-path path))
        (inode (stat:ino (lstat path))))
    (lambda ()
      (when (and inode (eqv? (and=> (false-if-exception (lstat path)) stat:ino) inode))
        (set! inode #f)
        (false-if-exception (delete-file path))))))

(define* (make-unix-domain-server-socket #:key (path (format #f "~a/~a.socket" (private-folder) (getpid))))
  "Return a socket for a REPL server at PATH, which only its owner can open.  The file
is removed when the server stops or the process ends."
  (when (abandoned? path)
    (delete-file path))
  (bound-socket AF_UNIX
                (lambda (server)
                  ;; Linux gives the file the socket's own mode, so it is never open to others.
                  (chmod server #o600)
                  (bind server AF_UNIX path)
                  (hashq-set! removers server (remover path))
                  (at-exit (hashq-ref removers server)))))

;;; Servers

;; The listening sockets and the connections that are in use.
(define open-sockets (make-hash-table))

;; To shut a socket down wakes the thread that waits on it, and reaches the copies that forks hold.
(define (withdraw! port)
  (when (hashq-ref open-sockets port)
    (hashq-remove! open-sockets port)
    (false-if-exception (shutdown port 2))
    (and=> (hashq-ref removers port) (lambda (remove) (remove)))))

(define (call-then-close port proc)
  (dynamic-wind
    (const #f)
    (lambda () (proc port))
    (lambda ()
      (withdraw! port)
      (close-port port))))

(define (stop-server-and-clients!)
  "Stop every REPL server of this process, and end their connections."
  (for-each withdraw! (hash-map->list (lambda (port _) port) open-sockets)))

;; The next connection, or #f once SERVER has been stopped.
(define (next-client server)
  (and (hashq-ref open-sockets server)
       (or (catch 'system-error
             (lambda () (and=> (accept server SOCK_CLOEXEC) car))
             (lambda exception
               (cond ((not (hashq-ref open-sockets server)) #f)
                     ((memv (system-error-errno exception) (list EMFILE ENFILE ECONNABORTED))
                      (usleep 100000)
                      #f)
                     (else (apply throw exception)))))
           (next-client server))))

(define (accept-clients server)
  (let ((client (next-client server)))
    (when client
      (hashq-set! open-sockets client #t)
      (call-with-new-thread (lambda () (call-then-close client serve-connection)))
      (accept-clients server))))

(define (start-listening server)
  (listen server backlog)
  (hashq-set! open-sockets server #t))

(define* (run-server #:optional (server-socket (make-unix-domain-server-socket)))
  "Give each connection to SERVER-SOCKET a REPL in a thread of its own, until
stop-server-and-clients! is called."
  (start-listening server-socket)
  (call-then-close server-socket accept-clients))

(define* (spawn-server #:optional (server-socket (make-unix-domain-server-socket)))
  "Do as run-server does in a new thread, and return the thread.  Clients can connect at once."
  (start-listening server-socket)
  (call-with-new-thread (lambda () (call-then-close server-socket accept-clients))))

;; What limpet --listen=WHERE does.  It says where it listens if it made the choice itself.
(define (listen-for-switch where)
  (let* ((port (and (string-every char-set:digit where) (string->number where)))
         (server (catch 'system-error
                   (lambda ()
                     (cond ((string-null? where) (make-unix-domain-server-socket))
                           ((not port) (make-unix-domain-server-socket #:path where))
                           ((< port 65536) (make-tcp-server-socket #:port port))
                           (else (error "--listen: there is no such port:" port))))
                   (lambda exception
                     (error (format #f "cannot listen on ~a: ~a"
                                    (if (string-null? where) "a socket" where)
                                    (strerror (system-error-errno exception))))))))
    (spawn-server server)
    (when (or (string-null? where) (eqv? port 0))
      (format (current-error-port) "limpet: listening on ~a~%"
              ((if port sockaddr:port sockaddr:path) (getsockname server))))))
