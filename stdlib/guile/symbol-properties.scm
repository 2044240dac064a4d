;;; Properties of symbols, and prefixes for their names.

(define-module (guile symbol-properties)
  #:effects computes
  #:export (symbol-property set-symbol-property! symbol-property-remove!
            symbol-prefix-proc))

(define (symbol-property symbol key)
  "Return the property KEY of SYMBOL, or #f."
  (assoc-ref (symbol-pref symbol) key))

(define (set-symbol-property! symbol key value)
  "Make VALUE the property KEY of SYMBOL."
  (symbol-pset! symbol (assoc-set! (symbol-pref symbol) key value)))

(define (symbol-property-remove! symbol key)
  "Take the property KEY from SYMBOL."
  (symbol-pset! symbol (assoc-remove! (symbol-pref symbol) key)))

(define (symbol-prefix-proc prefix)
  "Return a procedure that puts the symbol PREFIX in front of a symbol."
  (lambda (symbol) (symbol-append prefix symbol)))
