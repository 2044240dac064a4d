;;; Scheme 48's structure `tables', for scsh's -o switch.  A key whose value is #f is absent.

(define-module (scsh structures tables)
  #:use-module ((srfi srfi-69) #:prefix srfi:)
  #:export (make-integer-table make-string-table make-symbol-table make-table make-table-maker
            table-ref table-set! table-size table-walk table?))

(define (make-table)
  "Return an empty table whose keys are compared with eqv?."
  (srfi:make-hash-table eqv? hashv))

(define make-integer-table make-table)
(define make-symbol-table make-table)

(define (make-string-table)
  "Return an empty table whose keys are strings."
  (srfi:make-hash-table string=? string-hash))

(define (make-table-maker same? hash)
  "Return a thunk that makes tables whose keys are compared with SAME?.  HASH gives a key's integer."
  (lambda () (srfi:make-hash-table same? (lambda (key size) (modulo (hash key) size)))))

(define table? srfi:hash-table?)
(define table-size srfi:hash-table-size)

(define (table-ref table key)
  "Return the value of KEY in TABLE, or #f."
  (srfi:hash-table-ref/default table key #f))

(define (table-set! table key value)
  "Give KEY the VALUE in TABLE, or remove it if that is #f."
  (if value
      (srfi:hash-table-set! table key value)
      (srfi:hash-table-delete! table key)))

(define (table-walk proc table)
  "Call PROC on each key of TABLE and its value."
  (srfi:hash-table-walk table proc))
