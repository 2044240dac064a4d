;;; Procedures of the first Guiles, which later ones dropped.

(define-module (limpet old-names)
  #:use-module (rnrs bytevectors)
  #:export (%opendir %readdir %closedir htons ntohs htonl ntohl))

(define (%opendir path)
  "As opendir, but return #f if PATH cannot be read."
  (catch 'system-error (lambda () (opendir path)) (const #f)))

(define (%readdir directory)
  "As readdir."
  (readdir directory))

(define (%closedir directory)
  "As closedir."
  (closedir directory))

(define (network-order number size)
  (let ((bytes (make-bytevector size)))
    (bytevector-uint-set! bytes 0 number (endianness big) size)
    (bytevector-uint-ref bytes 0 (native-endianness) size)))

(define (htons number)
  "Return the 16-bit NUMBER in the network's byte order."
  (network-order number 2))

(define (ntohs number)
  "Return the 16-bit NUMBER, which is in the network's byte order, in the machine's."
  (network-order number 2))

(define (htonl number)
  "Return the 32-bit NUMBER in the network's byte order."
  (network-order number 4))

(define (ntohl number)
  "Return the 32-bit NUMBER, which is in the network's byte order, in the machine's."
  (network-order number 4))
