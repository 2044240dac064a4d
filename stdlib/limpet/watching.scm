;;; Acting on changes to files.

(define-module (limpet watching)
  #:effects reads
  #:use-module (guile internal arguments)
  #:use-module (limpet clean-ups resources)
  #:export (watch-files))

(define* (watch-files paths proc #:key (delay 0.1) (ignore '()) initial?)
  "Call PROC on a sorted list of the files that have changed, each time that any do under
PATHS, which is a file or a folder or a list of them.  A call waits until nothing has changed
for DELAY seconds.  IGNORE is a list of names, or a test of a path.  With INITIAL?, PROC is
also called on the empty list once the watching has begun.  This never returns."
  (unless (procedure? proc)
    (wrong-type-argument "watch-files" 2 proc "procedure"))
  (call-with-resource "watch-files"
                      (lambda () (%open-watch ignore))
                      (lambda (watch)
                        (for-each (lambda (path) (%add-to-watch watch path))
                                  (if (pair? paths) paths (list paths)))
                        (when initial? (proc '()))
                        (let loop ()
                          (proc (%next-changes watch delay))
                          (loop)))
                      %close-watch))
