;;; Finding the documentation of a procedure, a macro or a source file.

(define-module (ice-9 documentation)
  #:use-module (ice-9 rdelim)
  #:use-module (ice-9 regex)
  #:export (object-documentation file-commentary))

(define (object-documentation object)
  "Return the documentation string of OBJECT, or #f if it has none."
  (or (cond ((procedure? object) (procedure-documentation object))
            ((macro? object) (and=> (macro-transformer object) object-documentation))
            (else #f))
      (object-property object 'documentation)))

(define (without-semicolons line)
  (string-trim line #\;))

(define* (file-commentary file #:optional
                          (start "^;;; Commentary:")
                          (end "^;;; Code:")
                          (scrub without-semicolons))
  "Return the lines of FILE between the first that matches the regular expression
START and the next that matches END, each passed through SCRUB."
  (define (matches? pattern line)
    (if (string? pattern) (string-match pattern line) (regexp-exec pattern line)))
  (call-with-input-file file
    (lambda (port)
      (let loop ((inside? #f) (lines '()))
        (let ((line (read-line port)))
          (cond ((or (eof-object? line) (matches? end line))
                 (string-join (reverse lines) "\n" 'suffix))
                (inside? (loop #t (cons (scrub line) lines)))
                (else (loop (matches? start line) lines))))))))
