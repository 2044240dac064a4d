;;; The text that the prompt's help and the reference give for a name.

(define-module (limpet help descriptions)
  #:use-module (ice-9 documentation)
  #:use-module (limpet help special-form-notes)
  #:use-module (limpet help variable-notes)
  #:use-module (srfi srfi-1)
  #:export (description))

(define (variable-note name)
  (define (fits? pattern)
    (if (string? pattern)
        (string-prefix? pattern (symbol->string name))
        (eq? pattern name)))
  (and=> (find (lambda (note) (any fits? (car note))) variable-notes) cadr))

(define (description name value built-in?)
  "Return a list of the documentation of NAME, or #f, and then the ways to call it.
VALUE is what NAME is bound to, and BUILT-IN? says that the library bound it."
  (let ((special-form (and built-in? (macro? value) (assq-ref special-form-notes name))))
    (if special-form
        (cons (last special-form) (drop-right special-form 1))
        (cons (or (object-documentation value)
                  (and built-in? (variable-note name)))
              (declared-headings name value)))))
