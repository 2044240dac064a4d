;;; MD5 digests.

(define-module (scsh md5)
  #:use-module (ice-9 binary-ports)
  #:use-module (scsh records)
  #:export (md5-digest? md5-digest->number number->md5-digest md5-context->md5-digest
            md5-digest-for-string md5-digest-for-port))

(define-record md5-digest number)

(define md5-digest->number md5-digest:number)

(define (number->md5-digest number)
  "Return the digest whose 128 bits are NUMBER."
  (unless (and (exact-integer? number) (<= 0 number (- (expt 2 128) 1)))
    (error "Not a number of 128 bits:" number))
  (make-md5-digest number))

(define (md5-context->md5-digest context)
  "Return the digest of all that CONTEXT has been given."
  (make-md5-digest (%md5-context->number context)))

(define (md5-digest-for-string string)
  "Return the digest of STRING, in UTF-8."
  (let ((context (make-md5-context)))
    (update-md5-context! context string)
    (md5-context->md5-digest context)))

(define* (md5-digest-for-port port #:optional (block-size 65536))
  "Return the digest of the bytes that are left in PORT."
  (let ((context (make-md5-context)))
    (let loop ()
      (let ((block (get-bytevector-n port block-size)))
        (unless (eof-object? block)
          (update-md5-context! context block)
          (loop))))
    (md5-context->md5-digest context)))
