;;; What has a meaning of Scheme 48's structure `primitives', the operations of its virtual machine.

(define-module (scsh structures primitives)
  #:use-module (ice-9 binary-ports)
  #:use-module (rnrs bytevectors)
  #:use-module (scsh structures architecture)
  #:use-module (scsh structures enumerated)
  #:use-module (scsh structures input-output)
  #:use-module (scsh structures records)
  #:use-module ((scsh structures util) #:select (unspecific))
  #:use-module (scsh structures weak)
  #:re-export (eof-object make-weak-pointer peek-byte read-byte record record-length record-ref
               record-set! record? string-hash unspecific weak-pointer-ref weak-pointer? write-byte
               (gc . collect) (strerror . os-error-message))
  #:export (copy-bytes! copy-string-chars! memory-status))

(define (copy-string-chars! from from-start to to-start count)
  "Copy COUNT characters of the string FROM into the string TO."
  (string-copy! to to-start from from-start (+ from-start count)))

(define (copy-bytes! from from-start to to-start count)
  "Copy COUNT bytes of FROM into TO.  Each is a byte vector, or a string with a character for each byte."
  (let ((bytes (make-bytevector count)))
    (if (string? from)
        (do ((i 0 (+ i 1)))
            ((= i count))
          (bytevector-u8-set! bytes i (char->integer (string-ref from (+ from-start i)))))
        (bytevector-copy! from from-start bytes 0 count))
    (if (string? to)
        (string-copy! to to-start (list->string (map integer->char (bytevector->u8-list bytes))))
        (bytevector-copy! bytes 0 to to-start count))))

(define (memory-status option object)
  "Return the figure that OPTION, a memory-status-option, names.  Only pointer-hash looks at OBJECT."
  (case (enumerand->name option memory-status-option)
    ((available) (assq-ref (gc-stats) 'heap-free-size))
    ((heap-size) (assq-ref (gc-stats) 'heap-size))
    ((gc-count) (assq-ref (gc-stats) 'gc-times))
    ((pointer-hash) (hashq object most-positive-fixnum))))
