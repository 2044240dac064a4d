;;; The headers of HTTP/1.1, and the form of each.

(define-module (web internal standard-headers)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-11)
  #:use-module ((srfi srfi-19) #:select (date? make-date))
  #:use-module (web internal dates)
  #:use-module (web internal forms)
  #:use-module (web uri)
  #:export (standard-headers string->header))

(define (string->header name)
  "Return the symbol that stands for the header NAME."
  (string->symbol (string-downcase name)))

(define (with-parser form parser)
  (make-form parser (form-validator form) (form-printer form)))

(define (with-printer form printer)
  (make-form (form-parser form) (form-validator form) printer))

(define (star-or form)
  (either-form (lambda (text) (string=? text "*"))
               (make-form (const '*) (lambda (value) (eq? value '*)) (const "*"))
               form))

(define entries (list-form (entry-form)))

(define (header-names header->string)
  (list-form (make-form string->header symbol? header->string)))

(define* (parameter-lists #:optional (forms '()))
  (list-form (list-form (entry-form forms) ";") ","))

(define (cache-directives bare-names)
  (let ((names (with-printer bare-names (lambda (names) (quoted (print bare-names names))))))
    (list-form (entry-form `((max-age . ,count-form) (max-stale . ,count-form) (min-fresh . ,count-form)
                             (s-maxage . ,count-form) (private . ,names) (no-cache . ,names))))))

;; In thousandths.
(define quality
  (make-form (lambda (text)
               (let ((value (and (string-every (string->char-set "0123456789.") text)
                                 (string->number (string-append "#e" text)))))
                 (if (and value (<= value 1)) (floor (* 1000 value)) (bad-component 'quality text))))
             (lambda (value) (and (count? value) (<= value 1000)))
             (lambda (value)
               (string-append (number->string (quotient value 1000)) "."
                              (string-pad (number->string (remainder value 1000)) 3 #\0)))))

(define preferences
  (list-form
   (make-form (lambda (text)
                (let-values (((name weight) (split-at-char text #\;)))
                  (cons (cond ((not weight) 1000)
                              ((string-prefix-ci? "q=" weight) (parse quality (string-drop weight 2)))
                              (else (bad-component 'quality weight)))
                        name)))
              (match-lambda ((weight . (? string?)) (valid? quality weight)) (_ #f))
              (match-lambda
                ((1000 . name) name)
                ((weight . name) (string-append name ";q=" (print quality weight)))))
   ","))

(define parameters (list-form (entry-form) ";"))

(define media-type
  (make-form (lambda (text)
               (let-values (((type rest) (split-at-char text #\;)))
                 (unless (= (string-count type #\/) 1)
                   (bad-component 'media-type type))
                 (cons (string->symbol type)
                       (map (match-lambda
                              ((key . value) (cons (string->header (symbol->string key)) value))
                              (_ (bad-header 'content-type text)))
                            (parse parameters (or rest ""))))))
             (match-lambda (((? symbol?) ((? symbol?) . (? string?)) ...) #t) (_ #f))
             (match-lambda
               ((type (keys . texts) ...)
                ;; A script written for Guile, which never quotes these, may have quoted one itself.
                (string-join (cons (symbol->string type)
                                   (map (lambda (key text)
                                          (if (string-prefix? "\"" text)
                                              (simple-format #f "~a=~a" key text)
                                              (print (entry-form) (cons key text))))
                                        keys texts))
                             ";")))))

(define disposition
  (make-form (form-parser parameters)
             (lambda (value) (and (pair? value) (symbol? (car value)) (valid? parameters value)))
             (lambda (value)
               (define (text entry)
                 (if (and (pair? entry) (string? (cdr entry)) (string-index (cdr entry) #\space))
                     (simple-format #f "~a=~a" (car entry) (quoted (cdr entry)))
                     (print (entry-form) entry)))
               (string-join (map text value) ";"))))

(define reference
  (make-form (lambda (text) (or (string->uri-reference text) (bad-component 'uri-reference text)))
             uri-reference?
             (lambda (uri) (uri->string uri #:include-fragment? #f))))

(define entity-tag
  (make-form (lambda (text)
               (cond ((not (string-prefix? "W/" text)) (cons (unquoted text) #t))
                     ((string-prefix? "W/\"" text) (cons (unquoted (string-drop text 2)) #f))
                     (else (bad-component 'qstring text))))
             (lambda (value) (and (pair? value) (string? (car value))))
             (match-lambda ((tag . strong?) (string-append (if strong? "" "W/") (quoted tag))))))

(define (scheme-and-text scheme text)
  (string-append (symbol->string scheme) " " text))

(define credentials
  (make-form (lambda (text)
               (let*-values (((name rest) (split-at-char text #\space))
                             ((scheme) (string->header name)))
                 (cons scheme
                       (if (eq? scheme 'basic)
                           (or rest (bad-component 'credentials text))
                           (parse entries (or rest ""))))))
             (match-lambda
               (((? symbol?) . (? string?)) #t)
               (('basic . _) #f)
               (((? symbol?) . rest) (valid? entries rest))
               (_ #f))
             (match-lambda
               ((scheme . (? string? text)) (scheme-and-text scheme text))
               ((scheme . rest) (scheme-and-text scheme (print entries rest))))))

;; Commas separate both the challenges and their parameters.  A challenge starts with a word that has no "=".
(define (parse-challenges text)
  (define (add item challenges)
    (let-values (((word rest) (split-at-char item #\space)))
      (cond ((not (or (string-index word #\=) (and rest (string-prefix? "=" rest))))
             (acons (string->header word) (parse entries (or rest "")) challenges))
            ((null? challenges) (bad-component 'challenge text))
            (else (cons (append (car challenges) (parse entries item)) (cdr challenges))))))
  (reverse (fold add '() (split-outside-quotes text #\,))))

(define challenges
  (with-parser (list-form (make-form #f
                                     (match-lambda (((? symbol?) . rest) (valid? entries rest)) (_ #f))
                                     (match-lambda
                                       ((scheme . rest) (scheme-and-text scheme (print entries rest))))))
               parse-challenges))

(define host
  (make-form (lambda (text)
               (let* ((bracket (and (string-prefix? "[" text) (string-index text #\])))
                      (colon (string-index text #\: (or bracket 0))))
                 (cons (if bracket (substring text 1 bracket) (substring text 0 (or colon (string-length text))))
                       (and colon (parse-count (string-drop text (+ colon 1)))))))
             (match-lambda (((? string?) . (or #f (? count?))) #t) (_ #f))
             (match-lambda
               ((name . port)
                (string-append (if (string-index name #\:) (string-append "[" name "]") name)
                               (if port (string-append ":" (number->string port)) ""))))))

;; "1-2", "1-" or "-2".
(define span
  (let ((end (lambda (text) (and (not (string-null? text)) (parse-count text))))
        (text (lambda (end) (if end (number->string end) ""))))
    (make-form (lambda (text)
                 (let-values (((first last) (split-at-char text #\-)))
                   (when (or (not last) (string=? text "-"))
                     (bad-component 'non-negative-integer text))
                   (cons (end first) (end last))))
               (match-lambda ((#f . #f) #f) (((or #f (? count?)) . (or #f (? count?))) #t) (_ #f))
               (match-lambda ((first . last) (string-append (text first) "-" (text last)))))))

(define range
  (let ((spans (list-form span ",")))
    (make-form (lambda (text)
                 (if (string-prefix? "bytes=" text)
                     (cons 'bytes (parse spans (string-drop text 6)))
                     (bad-header 'range text)))
               (match-lambda (((? symbol?) . rest) (valid? spans rest)) (_ #f))
               (match-lambda ((unit . rest) (string-append (symbol->string unit) "=" (print spans rest)))))))

(define content-range
  (let ((part (star-or span))
        (whole (star-or count-form)))
    (make-form (lambda (text)
                 (match (and (string-prefix? "bytes " text) (string-split (string-drop text 6) #\/))
                   ((before after) (list 'bytes (parse part before) (parse whole after)))
                   (_ (bad-header 'content-range text))))
               (match-lambda
                 (((? symbol?) before after) (and (valid? part before) (valid? whole after)))
                 (_ #f))
               (match-lambda
                 ((unit before after)
                  (simple-format #f "~a ~a/~a" unit (print part before) (print whole after)))))))

(define warning
  (make-form (lambda (text)
               (match (split-outside-quotes text #\space)
                 ((code agent words . (and dates (or () (_))))
                  (list (parse-count code) agent (unquoted words)
                        (and (pair? dates) (parse date-form (unquoted (car dates))))))
                 (_ (bad-header 'warning text))))
             (match-lambda (((? count? code) (? string?) (? string?) (or #f (? date?))) (< code 1000)) (_ #f))
             (match-lambda
               ((code agent words date)
                (string-append (simple-format #f "~a ~a ~a" code agent (quoted words))
                               (if date (string-append " " (quoted (print date-form date))) ""))))))

;; Servers write 0 or -1 for "already expired".
(define expiry
  (with-parser date-form
               (lambda (text)
                 (if (member text '("0" "-1")) (make-date 0 0 0 0 1 1 1970 0) (parse date-form text)))))

;; Lists of a form and the names of the headers that take it.  Some values are names, which HEADER->STRING spells.
(define (standard-headers header->string)
  (define names (header-names header->string))
  (list
   (list text-form "Content-MD5" "From" "Server" "User-Agent")
   (list count-form "Age" "Content-Length" "Max-Forwards")
   (list date-form "Date" "If-Modified-Since" "If-Unmodified-Since" "Last-Modified")
   (list expiry "Expires")
   (list reference "Content-Location" "Location" "Referer")
   (list (list-form text-form) "Content-Language" "Upgrade" "Via")
   (list (list-form symbol-form) "Accept-Ranges" "Allow" "Content-Encoding")
   (list names "Trailer")
   (list (star-or names) "Vary")
   (list (header-names (lambda (name) (if (eq? name 'close) "close" (header->string name))))
         "Connection")
   (list entries "Pragma")
   (list (cache-directives names) "Cache-Control")
   (list (parameter-lists) "Expect" "TE" "Transfer-Encoding")
   (list (parameter-lists `((q . ,quality))) "Accept")
   (list preferences "Accept-Charset" "Accept-Encoding" "Accept-Language")
   (list media-type "Content-Type")
   (list disposition "Content-Disposition")
   (list entity-tag "ETag")
   (list (star-or (list-form entity-tag)) "If-Match" "If-None-Match")
   (list (either-form (lambda (text) (string-suffix? "\"" text)) entity-tag date-form) "If-Range")
   (list (either-form string->number count-form date-form) "Retry-After")
   (list credentials "Authorization" "Proxy-Authorization")
   (list challenges "Proxy-Authenticate" "WWW-Authenticate")
   (list host "Host")
   (list range "Range")
   (list content-range "Content-Range")
   (list (list-form warning) "Warning")))
