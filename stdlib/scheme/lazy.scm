;;; R7RS: delayed evaluation.

(define-module (scheme lazy)
  #:use-module ((srfi srfi-45) #:select (eager (lazy . delay-force)))
  #:replace (make-promise)
  #:re-export (delay delay-force force promise?))

(define (make-promise value)
  "Return VALUE if it is a promise, or else a promise that has it already."
  (if (promise? value) value (eager value)))
