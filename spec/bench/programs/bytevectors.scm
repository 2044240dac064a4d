;;; Checksums and run-length coding of bytevectors, with bitwise operations.

(use-modules (rnrs bytevectors))

(define crc-table
  (let ((table (make-bytevector 1024)))
    (do ((n 0 (+ n 1)))
        ((= n 256) table)
      (do ((bit 0 (+ bit 1))
           (c n (if (odd? c) (logxor #xedb88320 (ash c -1)) (ash c -1))))
          ((= bit 8) (bytevector-u32-native-set! table (* 4 n) c))))))

(define (crc32 bytes)
  (do ((i 0 (+ i 1))
       (crc #xffffffff
            (logxor (ash crc -8)
                    (bytevector-u32-native-ref
                     crc-table (* 4 (logand (logxor crc (bytevector-u8-ref bytes i)) #xff))))))
      ((= i (bytevector-length bytes)) (logxor crc #xffffffff))))

(define (sum-words bytes)
  (do ((i 0 (+ i 2))
       (sum 0 (logand (+ sum (bytevector-u16-ref bytes i (endianness big))) #xffff)))
      ((>= (+ i 1) (bytevector-length bytes)) sum)))

(define (run-length-encode bytes)
  (let* ((size (bytevector-length bytes))
         (out (make-bytevector (* 2 size))))
    (let loop ((start 0) (end 0) (used 0))
      (cond ((= start size)
             (let ((result (make-bytevector used)))
               (bytevector-copy! out 0 result 0 used)
               result))
            ((and (< end size)
                  (< (- end start) 255)
                  (= (bytevector-u8-ref bytes end) (bytevector-u8-ref bytes start)))
             (loop start (+ end 1) used))
            (else
             (bytevector-u8-set! out used (- end start))
             (bytevector-u8-set! out (+ used 1) (bytevector-u8-ref bytes start))
             (loop end end (+ used 2)))))))

(define (sample seed)
  (let ((bytes (make-bytevector 65536)))
    (do ((i 0 (+ i 1)))
        ((= i 65536) bytes)
      (bytevector-u8-set! bytes i (logand (* seed (quotient i 5)) 255)))))

(do ((seed 0 (+ seed 1))
     (total 0 (let ((bytes (sample seed)))
                (logxor total (crc32 bytes) (sum-words (run-length-encode bytes))))))
    ((= seed (string->number (cadr (command-line))))
     (display total)
     (newline)))
