;;; The headers that are known, with the way to parse, check and write each.

(define-module (web internal registry)
  #:use-module (srfi srfi-9)
  #:use-module (web internal forms)
  #:use-module (web internal standard-headers)
  #:re-export (string->header)
  #:export (header->string declare-header! declare-opaque-header! known-header?
            header-parser header-validator header-writer valid-header? parse-header
            check-headers define-header-accessors))

(define-record-type <declaration>
  (make-declaration name parser validator writer)
  declaration?
  (name declared-name)
  (parser declared-parser)
  (validator declared-validator)
  (writer declared-writer))

(define declarations (make-hash-table))

(define* (declare-header! name parser validator writer #:key multiple?)
  "Declare the header NAME, a string.  PARSER turns its text into a value,
VALIDATOR tests a value, and WRITER takes a value and a port."
  (unless (and (string? name) (procedure? parser) (procedure? validator) (procedure? writer))
    (error "bad header decl" name parser validator writer multiple?))
  (hashq-set! declarations (string->header name) (make-declaration name parser validator writer)))

(define (declare-opaque-header! name)
  "Declare that the value of the header NAME is its text."
  (declare-header! name identity string? display))

(define (declared header field default)
  (let ((declaration (hashq-ref declarations header)))
    (if declaration (field declaration) default)))

(define (known-header? header)
  "Return #t if the symbol HEADER has been declared."
  (and (hashq-ref declarations header) #t))

(define (header->string header)
  "Return the name of the symbol HEADER as it is sent."
  (or (declared header declared-name #f) (string-titlecase (symbol->string header))))

(define (header-parser header)
  "Return the procedure that parses the text of HEADER."
  (declared header declared-parser identity))

(define (header-validator header)
  "Return the predicate for values of HEADER."
  (declared header declared-validator string?))

(define (header-writer header)
  "Return the procedure that writes a value of HEADER on a port."
  (declared header declared-writer display))

(define (valid-header? header value)
  "Return true if VALUE is a valid value of HEADER."
  (unless (symbol? header)
    (error "header name not a symbol" header))
  ((header-validator header) value))

(define (parse-header header text)
  "Return the value that TEXT stands for in HEADER."
  ((header-parser header) text))

(for-each (lambda (group)
            (let ((form (car group)))
              (for-each (lambda (name)
                          (declare-header! name (form-parser form) (form-validator form)
                                           (lambda (value port) (display (print form value) port))))
                        (cdr group))))
          (standard-headers header->string))

;; COMPLAIN takes a format string and its arguments.
(define (check-headers headers complain)
  (unless (list? headers)
    (complain "Headers not a list: ~a" headers))
  (for-each (lambda (header)
              (unless (pair? header)
                (complain "Header not a pair: ~a" header))
              (unless (valid-header? (car header) (cdr header))
                (complain "Bad value for header ~a: ~s" (car header) (cdr header))))
            headers))

(define-syntax-rule (define-header-accessors headers-of absent (accessor header) ...)
  (begin
    (define* (accessor message #:optional (default absent))
      "Return the header of that name in MESSAGE, or DEFAULT if it has none."
      (let ((entry (assq 'header (headers-of message))))
        (if entry (cdr entry) default)))
    ...))
