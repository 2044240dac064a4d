;;; Records the values that an example of the manual shows after "; =>".

(define-module (example-results)
  #:export (record))

(define (record thunk)
  "Add a line with the values of THUNK to the file that EXAMPLE_RESULTS names."
  (let ((results (call-with-values thunk list))
        (port (open-file (getenv "EXAMPLE_RESULTS") "a")))
    (display (string-join (map object->string results)) port)
    (newline port)
    (close-port port)))
