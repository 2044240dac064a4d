;;; The loop of a web server, over any implementation of its four hooks.

(define-module (web server)
  #:use-module ((guile internal failure) #:select (exception-text))
  #:use-module (ice-9 control)
  #:use-module (ice-9 iconv)
  #:use-module ((ice-9 threads) #:select (all-threads))
  #:use-module ((rnrs bytevectors) #:select (bytevector? bytevector-length))
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-11)
  #:use-module (web internal bodies)
  #:use-module (web request)
  #:use-module (web response)
  #:export (make-server-impl server-impl? server-impl-name server-impl-open server-impl-read
            server-impl-write server-impl-close define-server-impl lookup-server-impl
            open-server read-client handle-request sanitize-response write-client close-server
            serve-one-client run-server))

(define-record-type server-impl
  (make-server-impl name open read write close)
  server-impl?
  (name server-impl-name)
  (open server-impl-open)
  (read server-impl-read)
  (write server-impl-write)
  (close server-impl-close))

(define-syntax-rule (define-server-impl name open read write close)
  "Define NAME as a server implementation with those four hooks."
  (define name (make-server-impl 'name open read write close)))

(define (lookup-server-impl impl)
  "Return IMPL if it is a server implementation.  A symbol names the one in the
module (web server IMPL)."
  (cond ((server-impl? impl) impl)
        ((symbol? impl)
         (let ((found (module-ref (resolve-module `(web server ,impl)) impl)))
           (if (server-impl? found)
               found
               (error "expected a server impl in module" `(web server ,impl)))))
        (else (error "expected a server-impl or a symbol" impl))))

;; An error in THUNK is reported, and then FALLBACK is called.  `exit' still ends the script, and a
;; server that has been closed is not asked again.
(define (surviving doing thunk fallback)
  (with-exception-handler
      (lambda (exception)
        (when (memq (exception-kind exception) '(quit interrupt server-closed))
          (raise-exception exception))
        (simple-format (current-error-port) "limpet: error while ~a: ~a\n" doing (exception-text exception))
        (force-output (current-error-port))
        (fallback))
    thunk
    #:unwind? #t))

(define (open-server impl open-params)
  "Open a server by applying the first hook of IMPL to OPEN-PARAMS."
  (apply (server-impl-open impl) open-params))

(define (read-client impl server)
  "Wait for a request to SERVER.  Return the client, the request and its body, or
#f three times if there was an error."
  (surviving "reading a request"
             (lambda () ((server-impl-read impl) server))
             (lambda () (values #f #f #f))))

(define (with-headers response headers)
  (build-response #:version (response-version response) #:code (response-code response)
                  #:reason-phrase (response-reason-phrase response) #:headers headers
                  #:port (response-port response) #:validate-headers? #f))

(define (sanitize-response request response body)
  "Return RESPONSE and BODY made fit for REQUEST.  RESPONSE may be an alist of
headers.  BODY may be a string, a bytevector, a procedure that writes on a port,
or #f.  It becomes a bytevector, or #f for a HEAD request."
  (define (encoded encode)
    (let ((headers (with-default-charset (response-headers response))))
      (sanitize-response request (with-headers response headers)
                         (encode (content-charset (assq-ref headers 'content-type))))))
  (cond ((list? response)
         (sanitize-response request (build-response #:version (request-version request) #:headers response) body))
        ((not (equal? (response-version response) (request-version request)))
         (sanitize-response request (adapt-response-version response (request-version request)) body))
        ((not body) (values response #vu8()))
        ((string? body) (encoded (lambda (charset) (string->bytevector body charset))))
        ((procedure? body) (encoded (lambda (charset) (call-with-encoded-output-string charset body))))
        ((not (bytevector? body)) (error "unexpected body type"))
        ((response-must-not-include-body? response)
         (if (zero? (bytevector-length body))
             (values response body)
             (error "response with this status code must not include body" response)))
        (else
         (values (with-headers response (with-content-length (response-headers response) (bytevector-length body)))
                 (and (not (eq? (request-method request) 'HEAD)) body)))))

(define (handle-request handler request body state)
  "Apply HANDLER to REQUEST, BODY and the items of STATE.  Return the sanitized
response and body, and the new state.  An error gives a response with code 500."
  (surviving "handling a request"
             (lambda ()
               (let*-values (((response body . state) (apply handler request body state))
                             ((response body) (sanitize-response request response body)))
                 (values response body state)))
             (lambda () (values (build-response #:code 500) #f state))))

(define (write-client impl server client response body)
  "Send RESPONSE and BODY to CLIENT."
  (surviving "writing a response"
             (lambda () ((server-impl-write impl) server client response body))
             values))

(define (close-server impl server)
  "Release what `open-server' took."
  ((server-impl-close impl) server))

(define (serve-one-client handler impl server state)
  "Read a request from SERVER, answer it with HANDLER, and return the new state."
  (let-values (((client request body) (read-client impl server)))
    (if client
        (let-values (((response body state) (handle-request handler request body state)))
          (write-client impl server client response body)
          state)
        state)))

;; Ctrl-C makes THUNK return, unless the script has its own use for the signal or has other threads to end.
(define (until-interrupted thunk)
  (let ((before (sigaction SIGINT)))
    (if (and (eqv? (car before) SIG_DFL) (null? (cdr (all-threads))))
        (let/ec return
          (dynamic-wind
            (lambda () (sigaction SIGINT (lambda (signal) (return))))
            thunk
            (lambda () (sigaction SIGINT (car before) (cdr before)))))
        (thunk))))

(define* (run-server handler #:optional (impl 'http) (open-params '()) . state)
  "Serve requests until interrupted.  HANDLER takes a request, its body and the
items of STATE, and returns a response, a body and the items of the next state."
  (let* ((impl (lookup-server-impl impl))
         (server (open-server impl open-params)))
    (dynamic-wind
      (const #t)
      (lambda ()
        (until-interrupted
         (lambda ()
           (let loop ((state state))
             (loop (serve-one-client handler impl server state))))))
      (lambda () (close-server impl server)))))
