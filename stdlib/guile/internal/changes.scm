;;; How the library's Scheme procedures declare their changes to a dry run.

(define-module (guile internal changes)
  #:export (call-making-temporary))

(define (call-making-temporary name thunk)
  "Call THUNK, which makes the temporary file or directory NAME.  A dry run may change NAME."
  (dynamic-wind
    (lambda () (%expect-temporary name))
    thunk
    (lambda () (%settle-temporary name))))
