;;; Scheme 48's structure `byte-vectors'.  A byte vector is a bytevector.

(define-module (scsh structures byte-vectors)
  #:use-module (rnrs bytevectors)
  #:re-export ((bytevector? . byte-vector?) (bytevector=? . byte-vector=?)
               (make-bytevector . make-byte-vector) (bytevector-length . byte-vector-length)
               (bytevector-u8-ref . byte-vector-ref) (bytevector-u8-set! . byte-vector-set!))
  #:export (byte-vector))

(define (byte-vector . bytes)
  "Return a byte vector of BYTES."
  (u8-list->bytevector bytes))
