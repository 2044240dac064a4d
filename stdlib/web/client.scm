;;; A synchronous HTTP client.

(define-module (web client)
  #:use-module (ice-9 iconv)
  #:use-module ((rnrs bytevectors) #:select (bytevector? bytevector-length))
  #:use-module (srfi srfi-11)
  #:use-module (web http)
  #:use-module (web internal bodies)
  #:use-module (web internal connecting)
  #:use-module (web request)
  #:use-module (web response)
  #:use-module (web uri)
  #:export (current-http-proxy current-https-proxy x509-certificate-directory open-socket-for-uri
            http-request http-get http-head http-post http-put http-delete http-trace http-options))

(define (setting variable)
  (let ((value (getenv variable)))
    (and value (not (string-null? value)) value)))

(define current-http-proxy (make-parameter (setting "http_proxy")))
(define current-https-proxy (make-parameter (setting "https_proxy")))

(define (usual-certificate-directory)
  (or (setting "SSL_CERT_DIR") "/etc/ssl/certs"))

(define x509-certificate-directory
  (make-parameter (or (setting "GUILE_TLS_CERTIFICATE_DIRECTORY") (usual-certificate-directory))))

(define (ensure-uri uri)
  (cond ((uri-reference? uri) uri)
        ((and (string? uri) (string->uri-reference uri)))
        (else (error "Invalid URI-reference" uri))))

(define (secure? uri)
  (eq? (uri-scheme uri) 'https))

(define (port-number uri)
  (or (uri-port uri)
      (case (uri-scheme uri)
        ((http) 80)
        ((https) 443)
        (else (servent:port (getservbyname (symbol->string (uri-scheme uri)) "tcp"))))))

;; no_proxy makes exceptions to the environment's proxy, but not to one that the script chose.
(define (proxy-for uri)
  (let ((proxy (if (secure? uri) (current-https-proxy) (current-http-proxy))))
    (and proxy
         (not (and (equal? proxy (setting (if (secure? uri) "https_proxy" "http_proxy")))
                   (exempt-from-proxy? (string-downcase (uri-host uri)) (port-number uri))))
         proxy)))

;; For each port to a proxy that has a password, the value of its Proxy-Authorization header.
(define proxy-authorizations (make-weak-key-hash-table))

(define* (open-socket-for-uri uri-or-string #:key (verify-certificate? #t))
  "Return a port that is connected to the server of a URI, with TLS if its scheme
is https.  A certificate that fails the check throws to `tls-certificate-error'."
  (let ((uri (ensure-uri uri-or-string))
        (directory (x509-certificate-directory)))
    (unless (and (uri-scheme uri) (uri-host uri))
      (error "Not an absolute URI" uri))
    (let* ((proxy (proxy-for uri))
           (port (open-connection (uri-host uri) (port-number uri) proxy (secure? uri) verify-certificate?
                                  (and (not (equal? directory (usual-certificate-directory))) directory))))
      (when (and proxy (not (secure? uri)))
        (set-http-proxy-port?! port #t)
        (and=> (proxy-credentials proxy)
               (lambda (credentials) (hashq-set! proxy-authorizations port (cons 'basic credentials)))))
      port)))

;; The headers that describe BODY, and its bytes or #f.
(define (encode-body headers body)
  (cond ((string? body)
         (let ((headers (with-default-charset headers)))
           (encode-body headers (string->bytevector body (content-charset (assq-ref headers 'content-type))))))
        ((bytevector? body) (values (with-content-length headers (bytevector-length body)) body))
        (body (error "unexpected body type"))
        ((positive? (or (assq-ref headers 'content-length) 0))
         (error "content-length, but no body"))
        (else (values headers #f))))

(define (send-request request body port)
  (let-values (((headers bytes) (encode-body (request-headers request) body))
               ((authorization) (hashq-ref proxy-authorizations port)))
    (let ((sent (write-request (build-request (request-uri request)
                                              #:method (request-method request)
                                              #:version (request-version request)
                                              #:headers (if authorization
                                                            (acons 'proxy-authorization authorization headers)
                                                            headers)
                                              #:port port #:validate-headers? #f)
                               port)))
      (when bytes (write-request-body sent bytes))
      (force-output port))))

;; A server may send interim responses, such as 100 Continue, before the real one.
(define (read-final-response port)
  (let ((response (read-response port)))
    (if (or (= (response-code response) 100) (< 101 (response-code response) 200))
        (read-final-response port)
        response)))

(define (decoded-body response bytes)
  (let ((type (response-content-type response)))
    (if (and bytes type (text-content-type? (car type)))
        (bytevector->string bytes (or (content-charset type) "ISO-8859-1"))
        bytes)))

;; THUNK returns a response and a body.  PORT is closed afterwards, unless the body is to stream from it.
(define (closing-port port thunk)
  (let-values (((response body)
                (with-throw-handler #t thunk (lambda _ (false-if-exception (close-port port))))))
    (unless (or (port? body) (= (response-code response) 101))
      (close-port port))
    (values response body)))

(define* (http-request uri #:key body (verify-certificate? #t) port (method 'GET) (version '(1 . 1))
                       keep-alive? (headers '()) (decode-body? #t) streaming? request)
  "Send a request to URI, and return the response and its body.  The body is a
string if it is text and DECODE-BODY? is true, a port if STREAMING? is true, #f
if there is none, and otherwise a bytevector.  PORT is a connection to use, which
is closed afterwards unless KEEP-ALIVE? is true."
  (define target (ensure-uri uri))
  (define (exchange port)
    (let ((request (or request
                       (build-request target #:method method #:version version #:port port
                                      #:headers (if keep-alive? headers (acons 'connection '(close) headers))))))
      (send-request request body port)
      (let ((response (read-final-response port)))
        (values response
                (cond ((eq? (request-method request) 'HEAD) #f)
                      (streaming? (response-body-port response #:decode? decode-body? #:keep-alive? keep-alive?))
                      (decode-body? (decoded-body response (read-response-body response)))
                      (else (read-response-body response)))))))
  (if (request-rehearsed? (simple-format #f "~a" (if request (request-method request) method))
                          (uri->string target))
      (values (build-response #:code 204) #f)
      (let ((port (or port (open-socket-for-uri target #:verify-certificate? verify-certificate?))))
        (if keep-alive?
            (exchange port)
            (closing-port port (lambda () (exchange port)))))))

(define-syntax-rule (define-methods (name method) ...)
  (begin
    (define* (name uri #:key body (verify-certificate? #t) port (version '(1 . 1)) keep-alive? (headers '())
                   (decode-body? #t) streaming?)
      "As `http-request', with the method of this name."
      (http-request uri #:method 'method #:body body #:verify-certificate? verify-certificate? #:port port
                    #:version version #:keep-alive? keep-alive? #:headers headers
                    #:decode-body? decode-body? #:streaming? streaming?))
    ...))

(define-methods (http-get GET) (http-head HEAD) (http-post POST) (http-put PUT) (http-delete DELETE)
  (http-trace TRACE) (http-options OPTIONS))
