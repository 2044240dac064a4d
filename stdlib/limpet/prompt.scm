;;; Commands that are written in Scheme.

(define-module (limpet prompt)
  #:export (define-command))

(define-syntax-rule (define-command (name . words) body body* ...)
  "Make NAME a command of the prompt's command lines.  Its arguments are strings, which
WORDS take as a lambda*'s parameters do.  The body's value is its status: an integer,
or #f for 1; any other value is success."
  (%define-command (symbol->string 'name) (let ((name (lambda* words body body* ...))) name)))
