;;; Pointers and calls between Scheme and C.

(define-module (system foreign)
  #:use-module (ice-9 iconv)
  #:export (string->pointer pointer->string define-wrapped-pointer-type))

(define (conversion-strategy)
  (port-conversion-strategy #f))

(define* (string->pointer string #:optional encoding)
  "Return a pointer to a copy of STRING as a C string in ENCODING, which is UTF-8
by default.  The copy lives as long as the pointer does."
  (if encoding
      (%terminated (string->bytevector string encoding (conversion-strategy)))
      (%string->pointer string)))

(define* (pointer->string pointer #:optional (length -1) encoding)
  "Return the C string at POINTER, in ENCODING, which is UTF-8 by default.  It has
LENGTH bytes or, if that is -1, ends at a zero byte."
  (if encoding
      (bytevector->string (%string-bytes pointer length) encoding
                          (conversion-strategy))
      (%pointer->string pointer length)))

(define (interning wrap)
  "Return WRAP, made to give one object for each address."
  (let ((wrappers (make-weak-value-hash-table)))
    (lambda (pointer)
      (let ((address (pointer-address pointer)))
        (or (hashv-ref wrappers address)
            (let ((wrapper (wrap pointer)))
              (hashv-set! wrappers address wrapper)
              wrapper))))))

(define-syntax-rule (define-wrapped-pointer-type name is? wrap unwrap print)
  "Define NAME, a record type around a pointer, with the predicate IS?.  WRAP
gives the same record for equal pointers, UNWRAP gives the pointer back, and the
procedure PRINT takes a record and a port."
  (begin
    (define name
      (make-record-type 'name '(pointer)
                        (lambda (record port) (print record port))))
    (define is? (record-predicate name))
    (define wrap (interning (record-constructor name)))
    (define unwrap (record-accessor name 'pointer))))
