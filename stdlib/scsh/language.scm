;;; What scsh's scripts expect of the language beyond standard Scheme.

(define-module (scsh language)
  #:use-module (ice-9 receive)
  #:use-module (srfi srfi-60)
  #:re-export (error warn receive crypt
               arithmetic-shift bitwise-and bitwise-ior bitwise-not bitwise-xor)
  #:export (scsh-major-version scsh-minor-version scsh-version-string scsh-release-name))

;; The release of scsh whose library this one follows.
(define scsh-major-version 0)
(define scsh-minor-version 6)
(define scsh-version-string "0.6.7")
(define scsh-release-name "limpet")
