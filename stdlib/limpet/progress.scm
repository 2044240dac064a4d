;;; Showing at a terminal how long work is going.

(define-module (limpet progress)
  #:effects computes
  #:use-module (limpet clean-ups resources)
  #:export (call-with-progress with-progress with-spinner))

(define* (call-with-progress total proc #:key (label "") bytes?)
  "Call PROC on a procedure that counts one more step, or as many as it is given, out of
TOTAL.  Meanwhile show a bar, if standard error is a terminal.  If TOTAL is #f, show a
spinner and the count.  With BYTES?, the figures are shown as sizes."
  (call-with-resource "with-progress"
                      (lambda () (%start-progress label total bytes?))
                      (lambda (progress)
                        (proc (lambda* (#:optional (amount 1)) (%advance-progress progress amount))))
                      %stop-progress))

(define-syntax-rule (with-progress (advance! total option ...) body body* ...)
  "Evaluate the body under a progress bar, with ADVANCE! naming the procedure that
call-with-progress gives."
  (call-with-progress total (lambda (advance!) body body* ...) option ...))

(define-syntax-rule (with-spinner label body body* ...)
  "Evaluate the body.  Meanwhile show LABEL, a spinner and the time that has passed, if
standard error is a terminal."
  (call-with-progress #f (lambda (_) body body* ...) #:label label))
