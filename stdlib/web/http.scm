;;; Reading and writing the lines of an HTTP message.

(define-module (web http)
  #:use-module (ice-9 match)
  #:use-module (ice-9 rdelim)
  #:use-module (srfi srfi-11)
  #:use-module (web internal bodies)
  #:use-module ((web internal forms) #:select (bad-header bad-component parse-count split-at-char))
  #:use-module (web internal registry)
  #:use-module (web uri)
  #:re-export (string->header header->string declare-header! declare-opaque-header! known-header?
               header-parser header-validator header-writer valid-header? parse-header)
  #:export (read-header read-headers write-header write-headers
            parse-http-method parse-http-version parse-request-uri
            read-request-line write-request-line read-response-line write-response-line
            make-chunked-input-port make-chunked-output-port
            http-proxy-port? set-http-proxy-port?!))

(define (read-message-line port)
  (match (read-line port 'split)
    ((line . #\newline) (if (string-suffix? "\r" line) (string-drop-right line 1) line))
    ((line . _) (bad-header 'read-header-line line))))

(define line-breaks (char-set #\return #\newline #\nul))

;; A break would let a value pose as further headers, or as another message.
(define (write-message-line part port . pieces)
  (let ((line (string-concatenate pieces)))
    (when (string-index line line-breaks)
      (bad-header part "a line break or a NUL"))
    (display (string-append line "\r\n") port)))

(define (read-header port)
  "Read a header from PORT, and return its name and its parsed value.  Both are
the end-of-file object at the blank line that ends the headers."
  (define (with-continuations text)
    (if (memv (peek-char port) '(#\space #\tab))
        (with-continuations (string-append text (read-message-line port)))
        text))
  (let* ((line (read-message-line port))
         (colon (string-index line #\:)))
    (cond ((string-null? line) (values the-eof-object the-eof-object))
          ((not colon) (bad-header '%read line))
          (else
           (let ((name (string->header (string-take line colon)))
                 (text (with-continuations (string-drop line (+ colon 1)))))
             (values name (parse-header name (string-trim-both text))))))))

(define (read-headers port)
  "Read the headers of a message from PORT, and return them in order as an alist."
  (let loop ((headers '()))
    (let-values (((name value) (read-header port)))
      (if (eof-object? name)
          (reverse headers)
          (loop (acons name value headers))))))

(define (write-header name value port)
  "Write the header NAME with VALUE on PORT.  A line break in either is an error."
  (write-message-line name port (header->string name) ": "
                      (call-with-output-string (lambda (text) ((header-writer name) value text)))))

(define (write-headers headers port)
  "Write the alist HEADERS on PORT, without the blank line that ends them."
  (for-each (match-lambda ((name . value) (write-header name value port))) headers))

(define (bad-request message . arguments)
  (throw 'bad-request message arguments))

(define method-characters (char-set-adjoin (ucs-range->char-set 65 91) #\-))

(define* (parse-http-method text #:optional (start 0) (end (string-length text)))
  "Return the method that TEXT names, as a symbol such as GET."
  (let ((name (substring text start end)))
    (if (and (< start end) (string-every method-characters name))
        (string->symbol name)
        (bad-request "Invalid method: ~a" name))))

(define* (parse-http-version text #:optional (start 0) (end (string-length text)))
  "Return the version that TEXT names, as a pair such as (1 . 1)."
  (let ((name (substring text start end)))
    (match (and (string-prefix? "HTTP/" name) (string-split (string-drop name 5) #\.))
      ((major minor) (cons (parse-count major) (parse-count minor)))
      (_ (bad-component 'http-version name)))))

(define* (parse-request-uri text #:optional (start 0) (end (string-length text)))
  "Return the URI reference in TEXT, the target of a request, or #f for \"*\"."
  (let ((target (substring text start end)))
    (cond ((string-null? target) (bad-request "Missing Request-URI"))
          ((string=? target "*") #f)
          ((string-prefix? "/" target)
           (let*-values (((resource fragment) (split-at-char target #\#))
                         ((path query) (split-at-char resource #\?)))
             (build-uri-reference #:path path #:query query #:fragment fragment #:validate? #f)))
          (else (or (string->uri target) (bad-request "Invalid URI: ~a" target))))))

(define (read-request-line port)
  "Read the first line of a request from PORT.  Return its method, URI and version."
  (let* ((line (read-message-line port))
         (first (string-index line #\space))
         (last (string-rindex line #\space)))
    (unless (and first (< first last))
      (bad-request "Bad Request-Line: ~s" line))
    (values (parse-http-method line 0 first)
            (parse-request-uri line (+ first 1) last)
            (parse-http-version line (+ last 1)))))

(define proxy-ports (make-weak-key-hash-table))

(define (http-proxy-port? port)
  "Return true if PORT leads to a proxy, which must be sent whole URIs."
  (hashq-ref proxy-ports port))

(define (set-http-proxy-port?! port proxy?)
  "Say whether PORT leads to a proxy."
  (hashq-set! proxy-ports port proxy?))

(define (version->string version)
  (simple-format #f "HTTP/~a.~a" (car version) (cdr version)))

(define (request-target uri whole?)
  (string-append (if (and whole? (uri-scheme uri) (uri-host uri))
                     (uri->string (build-uri (uri-scheme uri) #:host (uri-host uri) #:port (uri-port uri)))
                     "")
                 (if (string-null? (uri-path uri)) "/" (uri-path uri))
                 (if (uri-query uri) (string-append "?" (uri-query uri)) "")))

(define (write-request-line method uri version port)
  "Write the first line of a request on PORT."
  (write-message-line 'request-line port (simple-format #f "~a " method)
                      (if uri (request-target uri (http-proxy-port? port)) "*")
                      " " (version->string version)))

(define (read-response-line port)
  "Read the first line of a response from PORT.  Return its version, code and reason."
  (let ((line (read-message-line port)))
    (let*-values (((version rest) (split-at-char line #\space))
                  ((code reason)
                   (split-at-char (or rest (throw 'bad-response "Bad Response-Line: ~s" (list line))) #\space)))
      (values (parse-http-version version) (parse-count code) (or reason "")))))

(define (write-response-line version code reason-phrase port)
  "Write the first line of a response on PORT."
  (write-message-line 'response-line port (version->string version)
                      (simple-format #f " ~a ~a" code reason-phrase)))

(define* (make-chunked-input-port port #:key keep-alive?)
  "Return a port that decodes the chunks on PORT.  Closing it closes PORT too,
unless KEEP-ALIVE? is true."
  (open-body port 'bare-chunks 'response keep-alive?))

(define* (make-chunked-output-port port #:key keep-alive? buffering)
  "Return a port that writes a chunk on PORT whenever it is flushed, or holds
BUFFERING bytes.  Closing it writes the size of the last chunk, 0, and closes
PORT unless KEEP-ALIVE? is true."
  (let ((chunks (open-chunked-output port keep-alive?)))
    (set-port-encoding! chunks (port-encoding port))
    (when buffering (setvbuf chunks 'block buffering))
    chunks))
