;;; HTTP requests.

(define-module (web request)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-11)
  #:use-module (web http)
  #:use-module (web internal bodies)
  #:use-module ((web internal forms) #:select (count?))
  #:use-module ((web internal registry) #:select (check-headers define-header-accessors))
  #:use-module (web uri)
  #:export (request? request-method request-uri request-version request-headers request-meta request-port
            build-request read-request write-request read-request-body write-request-body
            request-absolute-uri
            request-accept request-accept-charset request-accept-encoding request-accept-language
            request-allow request-authorization request-cache-control request-connection
            request-content-encoding request-content-language request-content-length
            request-content-location request-content-md5 request-content-range request-content-type
            request-date request-expect request-expires request-from request-host request-if-match
            request-if-modified-since request-if-none-match request-if-range request-if-unmodified-since
            request-last-modified request-max-forwards request-pragma request-proxy-authorization
            request-range request-referer request-te request-trailer request-transfer-encoding
            request-upgrade request-user-agent request-via request-warning))

(define-record-type <request>
  (make-request method uri version headers meta port)
  request?
  (method request-method)
  (uri request-uri)
  (version request-version)
  (headers request-headers)
  (meta request-meta)
  (port request-port))

(define (bad-request message . arguments)
  (throw 'bad-request message arguments))

(define* (build-request uri #:key (method 'GET) (version '(1 . 1)) (headers '()) port (meta '())
                        (validate-headers? #t))
  "Return a request for URI.  One of HTTP/1.1 gets a Host header if it has none."
  (match version
    (((? count?) . (? count?)) #t)
    (_ (bad-request "Bad version: ~a" version)))
  (unless (uri-reference? uri)
    (bad-request "Bad uri: ~a" uri))
  (when (and (not port) (memq method '(POST PUT)))
    (bad-request "Missing port for message ~a" method))
  (unless (list? meta)
    (bad-request "Bad metadata alist" meta))
  (when validate-headers?
    (check-headers headers bad-request))
  (make-request method uri version
                (cond ((or (not (equal? version '(1 . 1))) (assq 'host headers)) headers)
                      ((uri-host uri) (acons 'host (cons (uri-host uri) (uri-port uri)) headers))
                      (else (bad-request "HTTP/1.1 request without Host header and no host in URI: ~a" uri)))
                meta port))

(define* (read-request port #:optional (meta '()))
  "Read a request from PORT, up to its body.  The port's encoding becomes Latin-1."
  (set-port-encoding! port "ISO-8859-1")
  (let-values (((method uri version) (read-request-line port)))
    (make-request method uri version (read-headers port) meta port)))

(define (write-request request port)
  "Write REQUEST on PORT, up to its body.  Return a request whose port is PORT."
  (match request
    (($ <request> method uri version headers meta)
     (write-request-line method uri version port)
     (write-headers headers port)
     (display "\r\n" port)
     (if (eq? port (request-port request))
         request
         (make-request method uri version headers meta port)))))

(define (read-request-body request)
  "Read the body of REQUEST as a bytevector, or return #f if it has none."
  (let ((framing (body-framing (request-headers request))))
    (and framing (read-whole-body (open-body (request-port request) framing 'request #t)))))

(define (write-request-body request bytes)
  "Write the bytevector BYTES on the port of REQUEST."
  (put-bytevector (request-port request) bytes))

(define* (request-absolute-uri request #:optional default-host default-port default-scheme)
  "Return the whole URI of REQUEST, with the help of its Host header and the defaults."
  (let ((uri (request-uri request)))
    (if (uri-host uri)
        uri
        (match (or (request-host request) (cons default-host default-port))
          ((#f . _) (bad-request "URI not absolute, no Host header, and no default: ~s" uri))
          ((host . port)
           (build-uri (or (uri-scheme uri) default-scheme
                          (bad-request "URI not absolute and no default scheme: ~s" uri))
                      #:host host #:port port
                      #:path (uri-path uri) #:query (uri-query uri) #:fragment (uri-fragment uri)))))))

(define-header-accessors request-headers '()
  (request-accept accept) (request-accept-charset accept-charset) (request-accept-encoding accept-encoding)
  (request-accept-language accept-language) (request-allow allow) (request-cache-control cache-control)
  (request-connection connection) (request-content-encoding content-encoding)
  (request-content-language content-language) (request-expect expect) (request-pragma pragma)
  (request-te te) (request-trailer trailer) (request-transfer-encoding transfer-encoding)
  (request-upgrade upgrade) (request-via via) (request-warning warning))

(define-header-accessors request-headers #f
  (request-authorization authorization) (request-content-length content-length)
  (request-content-location content-location) (request-content-md5 content-md5)
  (request-content-range content-range) (request-content-type content-type) (request-date date)
  (request-expires expires) (request-from from) (request-host host) (request-if-match if-match)
  (request-if-modified-since if-modified-since) (request-if-none-match if-none-match)
  (request-if-range if-range) (request-if-unmodified-since if-unmodified-since)
  (request-last-modified last-modified) (request-max-forwards max-forwards)
  (request-proxy-authorization proxy-authorization) (request-range range) (request-referer referer)
  (request-user-agent user-agent))
