;;; Socket addresses, which are Guile's, and the network databases.

(define-module (scsh socket-addresses)
  #:use-module (rnrs bytevectors)
  #:use-module (scsh records)
  #:export (socket-address? socket-address:family internet-address->socket-address
            socket-address->internet-address unix-address->socket-address
            socket-address->unix-address host-info host-info? host-info:name
            host-info:aliases host-info:addresses network-info network-info?
            network-info:name network-info:aliases network-info:net service-info
            service-info? service-info:name service-info:aliases service-info:port
            service-info:protocol protocol-info protocol-info? protocol-info:name
            protocol-info:aliases protocol-info:number net-to-host-32 net-to-host-16
            host-to-net-32 host-to-net-16))

(define (socket-address? x)
  "Return #t if X is a Unix or IPv4 socket address."
  (and (vector? x)
       (positive? (vector-length x))
       (eqv? (vector-length x) (assv-ref `((,AF_UNIX . 2) (,AF_INET . 3)) (vector-ref x 0)))))

(define socket-address:family sockaddr:fam)

(define (internet-address->socket-address host port)
  "Return the address of PORT on HOST, an integer of 32 bits."
  (make-socket-address AF_INET host port))

(define (unix-address->socket-address name)
  "Return the address of the socket file NAME."
  (make-socket-address AF_UNIX name))

(define (check-family who address family)
  (unless (and (socket-address? address) (= (sockaddr:fam address) family))
    (scm-error 'wrong-type-arg who "Not a socket address of that family: ~S"
               (list address) (list address))))

(define (socket-address->internet-address address)
  "Return two values, the host and the port of an Internet ADDRESS."
  (check-family "socket-address->internet-address" address AF_INET)
  (values (sockaddr:addr address) (sockaddr:port address)))

(define (socket-address->unix-address address)
  "Return the file name of a Unix ADDRESS, which is \"\" if it has none."
  (check-family "socket-address->unix-address" address AF_UNIX)
  (or (sockaddr:path address) ""))

;;; Byte order

(define (reordered n size)
  (let ((bytes (make-bytevector size)))
    (bytevector-uint-set! bytes 0 n (endianness big) size)
    (bytevector-uint-ref bytes 0 (native-endianness) size)))

(define (host-to-net-16 n)
  "Convert 16 bits between the host's and the network's order."
  (reordered n 2))

(define (host-to-net-32 n)
  "Convert 32 bits between the host's and the network's order."
  (reordered n 4))

(define net-to-host-16 host-to-net-16)
(define net-to-host-32 host-to-net-32)

;;; Databases

(define-record host-info name aliases addresses)
(define-record network-info name aliases net)
(define-record service-info name aliases port protocol)
(define-record protocol-info name aliases number)

(define (name-or-number key)
  (if (socket-address? key) (sockaddr:addr key) key))

(define (find-entry find . keys)
  (catch 'system-error (lambda () (apply find keys)) (const #f)))

(define (host-info host)
  "Return the record of HOST, a name or a socket address."
  (let ((entry (gethost (name-or-number host))))
    (make-host-info (hostent:name entry) (hostent:aliases entry) (hostent:addr-list entry))))

(define (network-info network)
  "Return the record of NETWORK, a name or a socket address, or #f."
  (and=> (find-entry getnet (name-or-number network))
         (lambda (entry)
           (make-network-info (netent:name entry) (netent:aliases entry) (netent:net entry)))))

(define (service-info service . protocol)
  "Return the record of SERVICE, a name or a port, on PROTOCOL if that is given; or #f."
  (and=> (apply find-entry getserv service (delete "" protocol))
         (lambda (entry)
           (make-service-info (servent:name entry) (servent:aliases entry)
                              (servent:port entry) (servent:proto entry)))))

(define (protocol-info protocol)
  "Return the record of PROTOCOL, a name or a number, or #f."
  (and=> (find-entry getproto protocol)
         (lambda (entry)
           (make-protocol-info (protoent:name entry) (protoent:aliases entry)
                               (protoent:proto entry)))))
