;;; Loading a feature by its name, as the first Guile did.

(define-module (limpet require)
  #:export (require))

(define (import! name)
  (eval `(use-modules ,name) (current-module)))

(define (require feature)
  "Load FEATURE from SLIB, which must be installed, and import (ice-9 slib).  The feature Gwish is
(limpet tk), with keywords that may be written as :name."
  (cond ((eq? feature 'Gwish)
         (import! '(limpet tk))
         (import! '(limpet tk gwish))
         (read-set! keywords 'prefix))
        ((and=> (resolve-module '(ice-9 slib) #:ensure #f) module-public-interface)
         (import! '(ice-9 slib))
         ((module-ref (resolve-interface '(ice-9 slib)) 'require) feature))
        (else
         (scm-error 'misc-error "require"
                    "~S needs SLIB, which is not installed.  Install the package slib, or set SCHEME_LIBRARY_PATH"
                    (list feature) #f))))
