;;; Listing the names in modules.

(define-module (ice-9 ls)
  #:use-module ((srfi srfi-1) #:select (append-map delete-duplicates))
  #:export (definitions-in lls local-definitions-in ls recursive-local-define))

(define (own-names module)
  (module-map (lambda (name _variable) name) module))

(define (all-names module)
  (delete-duplicates (append (own-names module) (append-map all-names (module-uses module))) eq?))

(define (local-definitions-in root path)
  "Return the names that are defined in the module that PATH leads to from ROOT, or #f."
  (and=> (nested-ref-module root path) own-names))

(define (definitions-in root path)
  "As local-definitions-in, with the names that the module imports."
  (and=> (nested-ref-module root path) all-names))

(define (listing names-in paths)
  (if (null? paths)
      (names-in (current-module) '())
      (map (lambda (path) (cons path (names-in (current-module) path))) paths)))

(define (ls . paths)
  "Return the names visible in the current module.  Given PATHS to its submodules, pair each
with the names visible there."
  (listing definitions-in paths))

(define (lls . paths)
  "As ls, without the imported names."
  (listing local-definitions-in paths))

(define (recursive-local-define path value)
  "Define as VALUE the variable that PATH leads to from the current module, making the submodules
on the way."
  (module-define! (make-modules-in (current-module) (list-head path (- (length path) 1)))
                  (car (last-pair path))
                  value))
