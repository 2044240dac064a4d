;;; What requests and responses share about their bodies.

(define-module (web internal bodies)
  #:use-module (ice-9 binary-ports)
  #:export (body-framing read-whole-body content-charset with-default-charset with-content-length))

;; As open-body takes it, or #f if HEADERS do not say where the body ends.
(define (body-framing headers)
  (define (chunked? coding)
    (and (symbol? (car coding)) (string-ci=? (symbol->string (car coding)) "chunked")))
  (if (or-map chunked? (or (assq-ref headers 'transfer-encoding) '()))
      'chunked
      (assq-ref headers 'content-length)))

(define (read-whole-body port)
  (let ((bytes (get-bytevector-all port)))
    (if (eof-object? bytes) #vu8() bytes)))

;; TYPE is the value of a Content-Type header.
(define (content-charset type)
  (assq-ref (cdr type) 'charset))

;; HEADERS, made to say how a string is encoded.
(define (with-default-charset headers)
  (let ((type (or (assq-ref headers 'content-type) '(text/plain))))
    (if (content-charset type)
        headers
        (acons 'content-type (append type '((charset . "utf-8")))
               (filter (lambda (header) (not (eq? (car header) 'content-type))) headers)))))

(define (with-content-length headers length)
  (let ((stated (assq-ref headers 'content-length)))
    (cond ((not stated) (acons 'content-length length headers))
          ((= stated length) headers)
          (else (error "bad content-length" stated length)))))
