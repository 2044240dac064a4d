;;; Options of the reader, the printer and the debugger.

(define-module (guile options)
  #:effects computes
  #:export (read-options read-enable read-disable read-set!
            print-options print-enable print-disable print-set!
            debug-options debug-enable debug-disable debug-set!))

(define (options group interface request)
  (cond ((not request) (interface))
        ((list? request) (interface request))
        (else (display (%options-help group)))))

(define* (read-options #:optional request)
  "Return the read options.  Given a list, set them; given 'help, describe them."
  (options 'read read-options-interface request))

(define* (print-options #:optional request)
  "Return the print options.  Given a list, set them; given 'help, describe them."
  (options 'print print-options-interface request))

(define* (debug-options #:optional request)
  "Return the debug options.  Given a list, set them; given 'help, describe them."
  (options 'debug debug-options-interface request))

(define (read-enable . names)
  "Turn on the read options NAMES."
  (%change-options 'read names #t))

(define (read-disable . names)
  "Turn off the read options NAMES."
  (%change-options 'read names #f))

(define (print-enable . names)
  "Turn on the print options NAMES."
  (%change-options 'print names #t))

(define (print-disable . names)
  "Turn off the print options NAMES."
  (%change-options 'print names #f))

(define (debug-enable . names)
  "Turn on the debug options NAMES."
  (%change-options 'debug names #t))

(define (debug-disable . names)
  "Turn off the debug options NAMES."
  (%change-options 'debug names #f))

(define-syntax-rule (read-set! name value)
  "Set the reader's option NAME, which is not evaluated, to VALUE."
  (read-enable 'name value))

(define-syntax-rule (print-set! name value)
  "Set the printer's option NAME, which is not evaluated, to VALUE."
  (print-enable 'name value))

(define-syntax-rule (debug-set! name value)
  "Set the debugger's option NAME, which is not evaluated, to VALUE."
  (debug-enable 'name value))
