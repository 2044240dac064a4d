;;; Formatted output.

(define-module (guile format)
  #:effects computes
  #:export (format))

(define (format destination format-string . format-args)
  "Print FORMAT-STRING with FORMAT-ARGS in place of its directives: ~a displays,
~s writes, ~d is an integer, ~,2f a decimal, ~10a pads, ~{...~} runs over a list
and ~% ends the line.  DESTINATION is a port, #t for the current output port, or
#f to return a string."
  (%format destination format-string format-args delegated-text))

;; The text for ~y and ~h.  Their modules load only when it is first asked for.
(define (delegated-text job value size locale)
  (define (printed-by print)
    (call-with-output-string (lambda (port) (print value port #:width size))))
  (case job
    ((pretty) (printed-by (@ (ice-9 pretty-print) pretty-print)))
    ((truncate) (printed-by (@ (ice-9 pretty-print) truncated-print)))
    ((localize) (apply (@ (ice-9 i18n) number->locale-string)
                       value size (if locale (list locale) '())))))
