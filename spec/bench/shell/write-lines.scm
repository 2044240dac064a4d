;;; Writes numbered lines, by turns with display and with format.

(define count (string->number (cadr (command-line))))

(do ((i 0 (+ i 1)))
    ((= i count))
  (cond ((even? i)
         (display "line ")
         (display i)
         (display " of the output")
         (newline))
        (else
         (format #t "line ~a of ~s~%" i "the output"))))
