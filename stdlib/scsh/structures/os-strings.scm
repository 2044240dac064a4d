;;; Scheme 48's structure `os-strings'.  A string here can hold any bytes that the system gives,
;;; so an OS string is a plain string.

(define-module (scsh structures os-strings)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 textual-ports)
  #:use-module (rnrs bytevectors)
  #:use-module (srfi srfi-1)
  #:re-export ((string? . os-string?) (string=? . os-string=?)
               (string-copy . string->os-string) (string-copy . os-string->string))
  #:export (byte-vector->os-string x->os-string x->os-byte-vector
            (x->os-byte-vector . os-string->byte-vector)
            (x->os-byte-vector . string->os-byte-vector)))

(define (as-file-names port)
  (set-port-encoding! port "UTF-8")
  (set-port-conversion-strategy! port 'preserve)
  port)

(define (byte-vector->os-string bytes)
  "Return the text of BYTES, which ends at the first zero."
  (let ((text (u8-list->bytevector (take-while positive? (bytevector->u8-list bytes)))))
    (get-string-all (as-file-names (open-bytevector-input-port text)))))

(define (x->os-string name)
  "Return the string or byte vector NAME as an OS string."
  (if (string? name) name (byte-vector->os-string name)))

(define (x->os-byte-vector name)
  "Return the bytes of the string or byte vector NAME, with a zero at the end."
  (call-with-output-bytevector
   (lambda (port)
     (put-string (as-file-names port) (x->os-string name))
     (put-u8 port 0))))
