;;; Finding the documentation of a procedure, a macro or a source file.

(define-module (ice-9 documentation)
  #:use-module (ice-9 rdelim)
  #:use-module (ice-9 regex)
  #:export (object-documentation file-commentary documentation-files search-documentation-files))

(define (object-documentation object)
  "Return the documentation string of OBJECT, or #f if it has none."
  (or (cond ((procedure? object) (procedure-documentation object))
            ((macro? object) (and=> (macro-transformer object) object-documentation))
            (else #f))
      (object-property object 'documentation)))

(define documentation-files '())

(define (search-documentation-file name file)
  "Each entry of FILE is a form feed, a name on a line, and the text."
  (let ((heading (string-append (symbol->string name) "\n")))
    (and (file-exists? file)
         (or-map (lambda (entry)
                   (and (string-prefix? heading entry)
                        (string-trim-right (substring entry (string-length heading)) #\newline)))
                 (cdr (string-split (call-with-input-file file read-string) #\page))))))

(define (search-documentation-files name . files)
  "Return the entry for NAME in FILES, or else in the list `documentation-files'; or #f."
  (or-map (lambda (file) (search-documentation-file name file))
          (if (null? files) documentation-files files)))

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
