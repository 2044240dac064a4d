;;; URIs and references to them.  The grammar and percent-encoding are in uri.ts.

(define-module (web uri)
  #:use-module (srfi srfi-9)
  #:export (uri? uri-reference? relative-ref?
            uri-scheme uri-userinfo uri-host uri-port uri-path uri-query uri-fragment
            build-uri build-uri-reference build-relative-ref
            string->uri string->uri-reference string->relative-ref uri->string
            declare-default-port!
            split-and-decode-uri-path encode-and-join-uri-path))

(define-record-type <uri>
  (make-reference scheme userinfo host port path query fragment)
  uri-reference?
  (scheme uri-scheme)
  (userinfo uri-userinfo)
  (host uri-host)
  (port uri-port)
  (path uri-path)
  (query uri-query)
  (fragment uri-fragment))

(define (uri? x)
  "Return #t if X is a URI reference that has a scheme."
  (and (uri-reference? x) (uri-scheme x) #t))

(define (relative-ref? x)
  "Return #t if X is a URI reference that has no scheme."
  (and (uri-reference? x) (not (uri-scheme x))))

(define (demand true? message . arguments)
  (unless true?
    (throw 'uri-error message arguments)))

(define (check-parts scheme userinfo host port path query fragment)
  (define (demand-string name part)
    (demand (or (not part) (string? part))
            (string-append "Expected string for " name ": ~s") part))
  (demand (or (not scheme) (symbol? scheme))
          "Expected a symbol for the URI scheme: ~s" scheme)
  (demand (or host (not (or userinfo port)))
          "Expected a host, given userinfo or port")
  (demand (or (not port) (and (exact-integer? port) (positive? port)))
          "Expected port to be an integer: ~s" port)
  (demand (or (not host) (and (string? host) (%host? host)))
          "Expected valid host: ~s" host)
  (demand-string "userinfo" userinfo)
  (demand-string "query" query)
  (demand-string "fragment" fragment)
  (demand (string? path) "Expected string for path: ~s" path)
  ;; The path must not read back as some other part.
  (if host
      (demand (or (string-null? path) (string-prefix? "/" path))
              "Expected absolute path starting with \"/\": ~a" path)
      (demand (not (string-prefix? "//" path))
              "Expected path not starting with \"//\" (no host): ~a" path))
  (demand (or scheme (not (string-index (car (string-split path #\/)) #\:)))
          "Expected relative path's first segment without \":\": ~a" path))

(define* (build-uri-reference #:key scheme userinfo host port (path "") query fragment
                              (validate? #t))
  "Return a URI reference made of the given parts.  Unless VALIDATE? is #f,
throw to `uri-error' if they do not make one."
  (when validate?
    (check-parts scheme userinfo host port path query fragment))
  (make-reference scheme userinfo host port path query fragment))

(define* (build-uri scheme #:key userinfo host port (path "") query fragment
                    (validate? #t))
  "As `build-uri-reference', with SCHEME, a symbol."
  (demand (or scheme (not validate?)) "Missing URI scheme")
  (build-uri-reference #:scheme scheme #:userinfo userinfo #:host host #:port port
                       #:path path #:query query #:fragment fragment
                       #:validate? validate?))

(define* (build-relative-ref #:key userinfo host port (path "") query fragment
                             (validate? #t))
  "As `build-uri-reference', with no scheme."
  (build-uri-reference #:userinfo userinfo #:host host #:port port
                       #:path path #:query query #:fragment fragment
                       #:validate? validate?))

(define (string->uri-reference string)
  "Return the URI reference that STRING spells, or #f."
  (let ((parts (%split-uri string)))
    (and parts (apply make-reference parts))))

(define (string->uri string)
  "Return the URI that STRING spells, or #f if it is malformed or has no scheme."
  (let ((reference (string->uri-reference string)))
    (and (uri? reference) reference)))

(define (string->relative-ref string)
  "Return the reference that STRING spells, or #f if it is malformed or has a scheme."
  (let ((reference (string->uri-reference string)))
    (and (relative-ref? reference) reference)))

(define default-ports '((http . 80) (https . 443)))

(define (declare-default-port! scheme port)
  "Have `uri->string' leave PORT out of URIs with SCHEME."
  (set! default-ports (acons scheme port default-ports)))

(define* (uri->string uri #:key (include-fragment? #t))
  "Return the text of a URI reference."
  (define (affixed before part after)
    (if part (string-append before part after) ""))
  (let ((scheme (uri-scheme uri))
        (host (uri-host uri))
        (port (uri-port uri)))
    (string-append
     (affixed "" (and=> scheme symbol->string) ":")
     (if host
         (string-append
          "//"
          (affixed "" (uri-userinfo uri) "@")
          (if (string-index host #\:) (affixed "[" host "]") host)
          (if (and port (not (eqv? port (assq-ref default-ports scheme))))
              (affixed ":" (number->string port) "")
              ""))
         "")
     (uri-path uri)
     (affixed "?" (uri-query uri) "")
     (affixed "#" (and include-fragment? (uri-fragment uri)) ""))))

(define (split-and-decode-uri-path path)
  "Return the segments of PATH that are not empty, each decoded."
  (map (lambda (segment) (uri-decode segment #:decode-plus-to-space? #f))
       (delete "" (string-split path #\/))))

(define (encode-and-join-uri-path segments)
  "Return SEGMENTS, each encoded, with slashes between them."
  (string-join (map uri-encode segments) "/"))
