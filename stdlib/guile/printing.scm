;;; Printing to strings, and printing on the way through.

(define-module (guile printing)
  #:effects computes
  #:use-module ((guile internal masking) #:select (call-with-masking-port))
  #:export (object->string peek pk warn))

(define* (object->string obj #:optional printer)
  "Return the text that (PRINTER OBJ port) prints.  PRINTER is `write' by default."
  (if printer
      (call-with-output-string (lambda (port) (printer obj port)))
      (%written obj)))

(define (peek . stuff)
  "Write STUFF as a comment on the current output port, and return its last item."
  (simple-format #t "~%;;; ~s~%" stuff)
  (car (last-pair stuff)))

(define pk peek)

(define (warn . stuff)
  "Display STUFF as a warning on the current warning port, and return its last item."
  (call-with-masking-port (current-warning-port)
    (lambda (port) (simple-format port "~%;;; WARNING ~a~%" stuff)))
  (car (last-pair stuff)))
