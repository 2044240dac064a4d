;;; What has a meaning of Scheme 48's structure `architecture', which describes its virtual machine.

(define-module (scsh structures architecture)
  #:use-module (scsh structures enumerated)
  #:export (memory-status-option))

(define-enumeration memory-status-option (available heap-size gc-count pointer-hash))
