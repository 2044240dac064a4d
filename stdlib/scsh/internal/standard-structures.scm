;;; The structures that come with scsh, as the modules that stand for them.

(define-module (scsh internal standard-structures)
  #:export (standard-interfaces))

;; Those whose names (guile) and (scsh) have already.
(define covered
  '(ascii awk-package bitwise crypt defrec-package dot-locking error-package
    extended-ports field-reader-package formats md5 re-exports receiving scheme-with-scsh scsh
    scsh-level-0 scsh-user simple-signals sort srfi-23 syslog))

;; Those that have a module of their own name under (scsh structures).
(define own
  '(architecture big-util byte-vectors define-record-types enum-sets enumerated environments
    filenames finite-types fluids handle let-opt locks os-strings placeholders primitives queues
    records structure-refs tables text-codecs threads time usual-commands util weak))

(define others
  '((scheme (guile))
    (scheme-level-1 (guile))
    (scheme-level-2 (guile))
    (floatnums (guile))
    (ports (guile))
    (pp (ice-9 pretty-print))
    (list-lib (srfi srfi-1))
    (string-lib (srfi srfi-13))
    (char-set-lib (srfi srfi-14))
    (conditions (scsh structures handle) (scsh structures conditions))
    (exceptions (srfi srfi-34))
    (i/o (scsh structures input-output))
    (posix-files (scsh structures posix-files) (scsh structures file-modes))
    (posix-i/o (scsh structures posix-ports))
    (signals (guile) (scsh) (scsh structures signals))
    (table (scsh structures tables))
    (thread-fluids (scsh structures fluids))))

(define (module-names name)
  (cond ((memq name covered) '((guile) (scsh)))
        ((memq name own) `((scsh structures ,name)))
        ((assq-ref others name))
        ((and (string-prefix? "srfi-" (symbol->string name))
              (and=> (resolve-module (list 'srfi name) #:ensure #f) module-public-interface))
         `((srfi ,name)))
        (else #f)))

(define (standard-interfaces name)
  "Return the interfaces that make up the standard structure NAME, or #f."
  (and=> (module-names name) (lambda (names) (map resolve-interface names))))
