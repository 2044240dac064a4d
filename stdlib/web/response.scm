;;; HTTP responses.

(define-module (web response)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-11)
  #:use-module (web http)
  #:use-module (web internal bodies)
  #:use-module ((web internal forms) #:select (count?))
  #:use-module ((web internal registry) #:select (check-headers define-header-accessors))
  #:export (response? response-version response-code response-reason-phrase response-headers response-port
            build-response adapt-response-version read-response write-response
            response-must-not-include-body? response-body-port read-response-body write-response-body
            text-content-type?
            response-accept-ranges response-age response-allow response-cache-control response-connection
            response-content-encoding response-content-language response-content-length
            response-content-location response-content-md5 response-content-range response-content-type
            response-date response-etag response-expires response-last-modified response-location
            response-pragma response-proxy-authenticate response-retry-after response-server
            response-trailer response-transfer-encoding response-upgrade response-vary response-via
            response-warning response-www-authenticate))

(define-record-type <response>
  (make-response version code reason-phrase headers port)
  response?
  (version response-version)
  (code response-code)
  (reason-phrase given-reason-phrase)
  (headers response-headers)
  (port response-port))

(define reason-phrases
  '((100 . "Continue") (101 . "Switching Protocols") (200 . "OK") (201 . "Created") (202 . "Accepted")
    (203 . "Non-Authoritative Information") (204 . "No Content") (205 . "Reset Content")
    (206 . "Partial Content") (300 . "Multiple Choices") (301 . "Moved Permanently") (302 . "Found")
    (303 . "See Other") (304 . "Not Modified") (305 . "Use Proxy") (307 . "Temporary Redirect")
    (308 . "Permanent Redirect") (400 . "Bad Request") (401 . "Unauthorized") (402 . "Payment Required")
    (403 . "Forbidden") (404 . "Not Found") (405 . "Method Not Allowed") (406 . "Not Acceptable")
    (407 . "Proxy Authentication Required") (408 . "Request Timeout") (409 . "Conflict") (410 . "Gone")
    (411 . "Length Required") (412 . "Precondition Failed") (413 . "Request Entity Too Large")
    (414 . "Request-URI Too Long") (415 . "Unsupported Media Type")
    (416 . "Requested Range Not Satisfiable") (417 . "Expectation Failed") (422 . "Unprocessable Content")
    (429 . "Too Many Requests") (500 . "Internal Server Error") (501 . "Not Implemented")
    (502 . "Bad Gateway") (503 . "Service Unavailable") (504 . "Gateway Timeout")
    (505 . "HTTP Version Not Supported")))

(define (response-reason-phrase response)
  "Return the reason phrase of RESPONSE, or else the usual one for its code."
  (or (given-reason-phrase response) (assv-ref reason-phrases (response-code response)) "(Unknown)"))

(define (bad-response message . arguments)
  (throw 'bad-response message arguments))

(define* (build-response #:key (version '(1 . 1)) (code 200) reason-phrase (headers '()) port
                         (validate-headers? #t))
  "Return a response."
  (match version
    (((? count?) . (? count?)) #t)
    (_ (bad-response "Bad version: ~a" version)))
  (unless (and (count? code) (< code 600))
    (bad-response "Bad code: ~a" code))
  (unless (or (not reason-phrase) (string? reason-phrase))
    (bad-response "Bad reason phrase" reason-phrase))
  (when validate-headers?
    (check-headers headers bad-response))
  (make-response version code reason-phrase headers port))

(define (adapt-response-version response version)
  "Return a response like RESPONSE, but of VERSION."
  (match response
    (($ <response> _ code reason-phrase headers port)
     (make-response version code reason-phrase headers port))))

(define (read-response port)
  "Read a response from PORT, up to its body.  The port's encoding becomes Latin-1."
  (set-port-encoding! port "ISO-8859-1")
  (let-values (((version code reason-phrase) (read-response-line port)))
    (make-response version code reason-phrase (read-headers port) port)))

(define (write-response response port)
  "Write RESPONSE on PORT, up to its body.  Return a response whose port is PORT."
  (match response
    (($ <response> version code reason-phrase headers)
     (write-response-line version code (response-reason-phrase response) port)
     (write-headers headers port)
     (display "\r\n" port)
     (if (eq? port (response-port response))
         response
         (make-response version code reason-phrase headers port)))))

(define (response-must-not-include-body? response)
  "Return #t if the code of RESPONSE is one that never has a body."
  (let ((code (response-code response)))
    (or (<= 100 code 199) (= code 204) (= code 304))))

(define (text-content-type? type)
  "Return #t if the symbol TYPE is a media type of text or of XML."
  (let ((name (symbol->string type)))
    (or (string-prefix? "text/" name) (string-suffix? "/xml" name) (string-suffix? "+xml" name))))

(define* (response-body-port response #:key (decode? #t) (keep-alive? #t))
  "Return a port that reads the body of RESPONSE, or #f if it has none.  With
DECODE?, text is decoded by its charset.  Unless KEEP-ALIVE? is true, closing the
port closes that of RESPONSE."
  (and (not (response-must-not-include-body? response))
       (let ((port (open-body (response-port response)
                              (or (body-framing (response-headers response)) 'until-close)
                              'response keep-alive?))
             (type (response-content-type response)))
         (when (and decode? type (text-content-type? (car type)))
           (set-port-encoding! port (or (content-charset type) "ISO-8859-1")))
         port)))

(define (read-response-body response)
  "Read the body of RESPONSE as a bytevector, or return #f if it has none."
  (and=> (response-body-port response #:decode? #f) read-whole-body))

(define (write-response-body response bytes)
  "Write the bytevector BYTES on the port of RESPONSE."
  (put-bytevector (response-port response) bytes))

(define-header-accessors response-headers '()
  (response-allow allow) (response-cache-control cache-control) (response-connection connection)
  (response-content-encoding content-encoding) (response-content-language content-language)
  (response-pragma pragma) (response-trailer trailer) (response-transfer-encoding transfer-encoding)
  (response-upgrade upgrade) (response-vary vary) (response-via via) (response-warning warning))

(define-header-accessors response-headers #f
  (response-accept-ranges accept-ranges) (response-age age) (response-content-length content-length)
  (response-content-location content-location) (response-content-md5 content-md5)
  (response-content-range content-range) (response-content-type content-type) (response-date date)
  (response-etag etag) (response-expires expires) (response-last-modified last-modified)
  (response-location location) (response-proxy-authenticate proxy-authenticate)
  (response-retry-after retry-after) (response-server server) (response-www-authenticate www-authenticate))
