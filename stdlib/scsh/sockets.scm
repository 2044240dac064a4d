;;; Sockets, each with a buffered port in either direction.

(define-module (scsh sockets)
  #:use-module (scsh errno)
  #:use-module (scsh network-constants)
  #:use-module (scsh records)
  #:export (socket-connect bind-listen-accept-loop bind-prepare-listen-accept-loop
            socket? socket:family socket:inport socket:outport create-socket
            port->socket close-socket bind-socket connect-socket connect-socket-no-wait
            connect-socket-successful? listen-socket accept-connection
            socket-remote-address socket-local-address shutdown-socket
            create-socket-pair socket-option set-socket-option))

(define-record socket family inport outport)

(define (adopt port family)
  (let ((out (dup->outport port)))
    (setvbuf port 'block)
    (setvbuf out 'block)
    (make-socket family port out)))

(define* (create-socket family type #:optional (protocol 0))
  "Return a new socket, such as one of protocol-family/internet and socket-type/stream."
  (adopt (socket family type protocol) family))

(define (create-socket-pair type)
  "Return two values, Unix sockets of TYPE that are connected to each other."
  (let ((ends (socketpair PF_UNIX type 0)))
    (values (adopt (car ends) PF_UNIX) (adopt (cdr ends) PF_UNIX))))

(define (port->socket port family)
  "Return a socket of FAMILY on a copy of the descriptor of PORT."
  (getsockopt port SOL_SOCKET SO_TYPE)
  (adopt (dup->inport port) family))

(define (close-socket s)
  "Close both ports of the socket S."
  (close-port (socket:inport s))
  (close-port (socket:outport s)))

(define (bind-socket s address)
  "Give the socket S its ADDRESS."
  (bind (socket:inport s) address))

(define (connect-socket s address)
  "Connect the socket S to ADDRESS."
  (connect (socket:inport s) address))

(define (connect-socket-no-wait s address)
  "Start connecting the socket S to ADDRESS, and return #t if that is done already."
  (let* ((port (socket:inport s))
         (flags (fcntl port F_GETFL)))
    (dynamic-wind
      (lambda () (fcntl port F_SETFL (logior flags O_NONBLOCK)))
      (lambda () (connect port address))
      (lambda () (fcntl port F_SETFL flags)))))

(define (connect-socket-successful? s)
  "Return #t if the socket S, which has become writable, was connected."
  (zero? (getsockopt (socket:inport s) SOL_SOCKET SO_ERROR)))

(define (listen-socket s backlog)
  "Have the socket S take connections, with up to BACKLOG of them waiting."
  (listen (socket:inport s) backlog))

(define (accept-connection s)
  "Wait for a connection to the socket S.  Return two values, its socket and address."
  (let ((caller (accept (socket:inport s))))
    (if caller
        (values (adopt (car caller) (socket:family s)) (cdr caller))
        (begin (select (list (socket:inport s)) '() '())
               (accept-connection s)))))

(define (socket-local-address s)
  "Return the address of the socket S."
  (getsockname (socket:inport s)))

(define (socket-remote-address s)
  "Return the address that the socket S is connected to."
  (getpeername (socket:inport s)))

(define (shutdown-socket s how)
  "Stop the socket S from receiving, sending or both, as HOW says."
  (let ((out (socket:outport s)))
    (shutdown (if (port-closed? out) (socket:inport s) out) how)))

;;; Options

(define (option-kind level option)
  (cond ((and (= level SOL_SOCKET) (= option SO_LINGER)) 'linger)
        ((memv option
               (cond ((= level SOL_SOCKET)
                      (list SO_DEBUG SO_REUSEADDR SO_KEEPALIVE SO_DONTROUTE SO_BROADCAST
                            SO_OOBINLINE SO_NO_CHECK))
                     ((= level IPPROTO_TCP) (list TCP_NODELAY))
                     ((= level IPPROTO_IP) (list ip/include-header))
                     (else '())))
         'boolean)
        (else 'number)))

(define (socket-option s level option)
  "Return an OPTION of the socket S: a boolean, a number, or for socket/linger either."
  (let ((value (getsockopt (socket:inport s) level option)))
    (case (option-kind level option)
      ((boolean) (not (zero? value)))
      ((linger) (and (not (zero? (car value))) (cdr value)))
      (else value))))

(define (set-socket-option s level option value)
  "Set an OPTION of the socket S to a VALUE like those that socket-option gives."
  (setsockopt (socket:inport s) level option
              (case (option-kind level option)
                ((boolean) (if value 1 0))
                ((linger) (if value (cons 1 value) '(0 . 0)))
                (else value))))

;;; Clients and servers

(define (address-of family type host place)
  (cond ((= family PF_UNIX) (make-socket-address AF_UNIX place))
        ((string? place)
         (address-of family type host
                     (servent:port (getserv place (if (= type SOCK_DGRAM) "udp" "tcp")))))
        (else (make-socket-address family host place))))

(define (closing-on-error s thunk)
  (catch #t thunk (lambda failure (close-socket s) (apply throw failure))))

(define* (socket-connect family type place #:optional port)
  "Return a socket connected to PLACE: a file name, or a host's name and then a PORT,
which is a number or a service's name."
  (let ((address (if (= family PF_UNIX)
                     (address-of family type #f place)
                     (address-of family type (car (hostent:addr-list (gethost place))) port)))
        (s (create-socket family type)))
    (closing-on-error s (lambda () (connect-socket s address) s))))

(define (bind-prepare-listen-accept-loop family prepare serve place)
  "Take PLACE, a port, service or file name, and call PREPARE.  Then call SERVE on the
socket and address of each connection in turn, until it escapes."
  (let ((s (create-socket family SOCK_STREAM)))
    (dynamic-wind
      (const #t)
      (lambda ()
        (set-socket-option s SOL_SOCKET SO_REUSEADDR #t)
        (bind-socket s (address-of family SOCK_STREAM INADDR_ANY place))
        (prepare)
        (listen-socket s 128)
        (let loop ()
          (with-errno-handler ((errno packet) ((errno/connaborted) #f))
            (call-with-values (lambda () (accept-connection s)) serve))
          (loop)))
      (lambda () (close-socket s)))))

(define (bind-listen-accept-loop family serve place)
  "Take PLACE, a port, service or file name, and call SERVE on the socket and address
of each connection in turn, until it escapes."
  (bind-prepare-listen-accept-loop family (const #t) serve place))
