;;; R7RS: writing data.

(define-module (scheme write)
  #:use-module ((srfi srfi-38) #:select ((write-with-shared-structure . write-shared)))
  #:export (write-simple)
  #:re-export (display write write-shared))

(define write-simple write)
