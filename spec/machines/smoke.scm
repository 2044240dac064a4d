;;; Uses each part of limpet that depends on the processor, and fails unless all give the right answer.

(use-modules (ice-9 threads) (system foreign) (system foreign-library))

(define-syntax-rule (check expected expression)
  (let ((actual expression))
    (unless (equal? actual expected)
      (error "wrong result" 'expression actual))))

(define (fib n)
  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(define (zlib name result . arguments)
  (foreign-library-function "libz.so.1" name #:return-type result #:arg-types arguments))

(check "aarch64" (utsname:machine (uname)))
(check 832040 (fib 30))
(check "FORKED" (run/string (| (begin (display "forked")) (tr a-z A-Z))))
(check '(55 6765) (parallel-map fib '(10 20)))
(check "thread" (join-thread (begin-thread (run/line (echo thread)))))
(check 'late (guard (e ((timeout-error? e) 'late)) (with-timeout 0.2 (let spin () (spin)))))
(check "zlib"
       (call-with-temp-dir
        (lambda (folder)
          (let* ((name (in-vicinity folder "a.gz"))
                 (file ((zlib "gzopen" '* '* '*) (string->pointer name) (string->pointer "w"))))
            ((zlib "gzputs" int '* '*) file (string->pointer "zlib"))
            ((zlib "gzclose" int '*) file)
            (run/string (zcat ,name))))))
(display "The smoke test passed.\n")
