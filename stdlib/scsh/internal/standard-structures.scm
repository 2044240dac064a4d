;;; The structures that come with scsh, as the modules that stand for them.

(define-module (scsh internal standard-structures)
  #:export (standard-interfaces))

;; Those whose names (guile) and (scsh) have already.
(define covered
  '(ascii awk-package bitwise crypt defrec-package dot-locking error-package
    extended-ports field-reader-package formats md5 re-exports receiving scheme-with-scsh scsh
    scsh-level-0 scsh-user signals simple-signals sort srfi-23 syslog))

(define modules
  '((scheme guile)
    (pp ice-9 pretty-print)
    (list-lib srfi srfi-1)
    (string-lib srfi srfi-13)
    (char-set-lib srfi srfi-14)
    (conditions scsh structures handle)
    (define-record-types scsh structures define-record-types)
    (fluids scsh structures fluids)
    (handle scsh structures handle)
    (let-opt scsh structures let-opt)
    (structure-refs scsh structures structure-refs)
    (tables scsh structures tables)
    (thread-fluids scsh structures fluids)
    (threads scsh structures threads)))

(define (standard-interfaces name)
  "Return the interfaces that make up the standard structure NAME, or #f."
  (cond ((memq name covered) (map resolve-interface '((guile) (scsh))))
        ((assq-ref modules name) => (lambda (module) (list (resolve-interface module))))
        ((and (string-prefix? "srfi-" (symbol->string name))
              (and=> (resolve-module (list 'srfi name) #:ensure #f) module-public-interface))
         => list)
        (else #f)))
