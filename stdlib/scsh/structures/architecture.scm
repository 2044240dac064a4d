;;; What has a meaning of Scheme 48's structure `architecture', which describes its virtual machine.

(define-module (scsh structures architecture)
  #:use-module (scsh structures enumerated)
  #:export (memory-status-option))

(define-enumeration options (available heap-size gc-count pointer-hash))

(define-syntax-rule (memory-status-option request ...)
  "The enumeration of what memory-status can tell, for use with enum."
  (options request ...))
