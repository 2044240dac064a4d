;;; The built-in modules that users may import, for the tools that list their names.

(define-module (public-modules)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (limpet help descriptions)
  #:export (public-modules exported-names sort-names))

(define (sort-names names)
  "Sort NAMES, which are symbols or the names of modules."
  (define (text name)
    (if (symbol? name)
        (symbol->string name)
        (string-join (map (lambda (part) (simple-format #f "~a" part)) name) " ")))
  (sort names (lambda (a b) (string<? (text a) (text b)))))

(define (exported-names module)
  "Return the sorted names that MODULE exports."
  (sort-names (map car (built-in-exports module))))

(define (public-modules)
  "Return the sorted names of the modules.  One under another is left out as a part of
it, unless users import it by name."
  (define modules (built-in-modules))
  (define parts-of-limpet (map cdr (built-in-exports '(limpet))))
  (define (public? module)
    (match module
      ((? (lambda (name) (memq 'internal name))) #f)
      (('limpet _) (not (member module parts-of-limpet)))
      ((or ('rnrs . _) ('srfi _ 'gnu) ('oop 'goops 'describe) ('web 'server 'http)) #t)
      (_ (not (any (lambda (n) (member (list-head module n) modules)) (iota (length module)))))))
  (sort-names (filter public? modules)))
