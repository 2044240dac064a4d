;;; Values that a program attaches to a port.

(define-module (guile port-properties)
  #:use-module (guile internal arguments)
  #:export (%port-property %set-port-property!))

(define properties (make-weak-key-hash-table))

(define (properties-of who port)
  (unless (and (port? port) (not (port-closed? port)))
    (wrong-type-argument who 1 port "open port"))
  (hashq-ref properties port '()))

(define (%port-property port key)
  "Return the value that PORT has for KEY, or #f."
  (assq-ref (properties-of "%port-property" port) key))

(define (%set-port-property! port key value)
  "Give PORT the VALUE for KEY."
  (hashq-set! properties port (assq-set! (properties-of "%set-port-property!" port) key value))
  *unspecified*)
