;;; A file name or a port, as the source of a fold.

(define-module (limpet data files)
  #:export (call-with-data-port))

(define (call-with-data-port source proc)
  "Call PROC on SOURCE if it is a port.  If it is a file name, call PROC on a port
that is closed however PROC is left."
  (if (port? source)
      (proc source)
      (let ((port (%open-data-file source)))
        (dynamic-wind
          (lambda () #t)
          (lambda () (proc port))
          (lambda () (close-port port))))))
