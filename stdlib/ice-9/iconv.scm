;;; Converting between encodings.  The rest is in iconv.ts.

(define-module (ice-9 iconv)
  #:export (call-with-encoded-output-string))

(define* (call-with-encoded-output-string encoding proc #:optional (strategy 'error))
  "Call PROC on a port, and return what it wrote there as a bytevector in
ENCODING.  STRATEGY is as for `string->bytevector'."
  (string->bytevector (call-with-output-string proc) encoding strategy))
