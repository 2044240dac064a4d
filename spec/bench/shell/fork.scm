;;; Runs pipelines whose first stage is Scheme, and so a fork of the shell.

(do ((i 0 (+ i 1)))
    ((= i (string->number (cadr (command-line)))))
  (run (| (begin (display i) (newline))
          (cat))))
