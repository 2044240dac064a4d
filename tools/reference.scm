;;; limpet reference.scm FOLDER writes the reference there, from the docstrings.
;;; It fails if a name that must have one does not.  Run it at the project's root.

(add-to-load-path (dirname (current-filename)))
(use-modules (limpet help descriptions) (public-modules))

;;; The library

(define (text-of datum) (simple-format #f "~a" datum))

(define (sort-by key items)
  (sort items (lambda (a b) (string<? (text-of (key a)) (text-of (key b))))))

(define (group-by key items)
  "Return a list (KEY ITEM ...) for each key, in the order of their first items."
  (map (lambda (one) (cons one (filter (lambda (item) (equal? one (key item))) items)))
       (delete-duplicates (map key items))))

(define (exports-by-home module)
  "Return a list (HOME NAME ...) for each module that defines exports of MODULE."
  (map (match-lambda ((home . exports) (cons home (map car exports))))
       (sort-by car (group-by cdr (sort-by car (built-in-exports module))))))

(define (source-files module)
  (let ((path (string-join (map text-of module) "/")))
    (filter file-exists?
            (list (string-append "stdlib/" path ".scm")
                  (string-append "stdlib/" path ".ts")
                  (string-append "shell/library/" (text-of (last module)) ".ts")))))

(define (summary module)
  "Return the first sentence of the comment that MODULE's source starts with."
  (match (source-files module)
    (() "")
    ((file . _)
     (let* ((source (call-with-input-file file read-string))
            (comment (string-match "^(;;;[^\n]*\n)+|^/\\*\\*([^*]|\\*[^/])*" source))
            (text (regexp-substitute/global #f "(^|\n)(;;;|/\\*\\*| \\*)"
                                            (if comment (match:substring comment) "")
                                            'pre 'post))
            (end (string-match "\\.([[:space:]]|$)" text)))
       (one-line (if end (substring text 0 (+ (match:start end) 1)) text))))))

;;; Markdown

(define (one-line text)
  (string-join (string-tokenize text) " "))

(define (code datum)
  (let ((text (text-of datum)))
    (if (string-index text #\`)
        (string-append "`` " text " ``")
        (string-append "`" text "`"))))

(define (codes data) (string-join (map code data) " "))

(define (prose text)
  "Escape TEXT, in which `this' is code."
  (regexp-substitute/global #f "`([^' ]+)'|[][\\*_<`~|$]" (one-line text)
                            'pre
                            (lambda (found)
                              (if (match:substring found 1)
                                  (code (match:substring found 1))
                                  (string-append "\\" (match:substring found))))
                            'post))

(define (anchor title)
  (string-map (lambda (char) (if (char=? char #\space) #\- char))
              (string-filter (char-set-adjoin char-set:letter+digit #\space #\-) (string-downcase title))))

;;; Sections: each is a title, and the lines under it.

(define undocumented '())

(define (described module name)
  "Return the docstring of NAME, then NAME, then the ways to call it."
  (match (description name (module-ref (resolve-interface module) name) #t)
    ((#f . _)
     (set! undocumented (cons name undocumented))
     (list "" name))
    ((text . headings) (cons* text name headings))))

(define (entry text names+headings)
  (define (labels name+headings)
    (match name+headings
      ((name) (list name))
      ((name . headings) (if (> (length names+headings) 3) (list name) headings))))
  (if (string-prefix? (format #f "(~a " (caar names+headings)) text)
      (let ((heading (car (match-nested text "(" ")"))))
        (format #f "- ~a ~a" (code (one-line (match:substring heading))) (prose (match:suffix heading))))
      (format #f "- ~a: ~a" (codes (append-map labels names+headings)) (prose text))))

(define (entries module names)
  "Return a line for each of NAMES.  Those that share a docstring share a line."
  (map (match-lambda ((text . family) (entry text (map cdr family))))
       (group-by car (map (cut described module <>) names))))

(define (topic home)
  (match home
    (((or 'guile 'limpet 'scsh) . _)
     (string-map (lambda (char) (if (char=? char #\-) #\space char)) (text-of (last home))))
    (_ (text-of (list-head home 2)))))

(define (sections module homes list-names)
  "Return a section for each topic of HOMES, a part of what exports-by-home gives."
  (map (match-lambda
         ((title . parts)
          (cons title (list-names module (sort-by identity (append-map cdr parts))))))
       (sort-by car (group-by (compose topic car) homes))))

(define (names-only _ names)
  (list (codes names)))

(define (limpet-homes keep?)
  (filter (lambda (part) (keep? (caar part))) (exports-by-home '(limpet))))

(define (submodule-section module)
  (cons (text-of module) (entries module (exported-names module))))

(define (module-section module)
  (list (text-of module)
        (prose (summary module))
        ""
        (if (equal? module '(rnrs))
            "It has the names of the libraries under it."
            (codes (exported-names module)))))

(define (core-sections)
  (receive (special others)
      (partition (lambda (part) (equal? (car part) '(guile special-forms))) (exports-by-home '(guile)))
    (append (sections '(guile) special entries) (sections '(guile) others names-only))))

;;; Pages

(define (write-page file title introduction sections)
  (with-output-to-file file
    (lambda ()
      (format #t "# ~a~2%<!-- `make docs` writes this page from the docstrings. -->~2%~a~2%" title introduction)
      (write-line (string-join (map (lambda (name) (format #f "[~a](#~a)" name (anchor name))) (map car sections))
                               " ·\n"))
      (format #t "~:{~%## ~a~2%~@{~a~%~}~}" sections))))

(define (write-reference folder)
  (define (page name . parts)
    (apply write-page (in-vicinity folder name) parts))
  (define-values (submodules others)
    (partition (lambda (module) (eq? (car module) 'limpet))
               (lset-difference equal? (public-modules) '((guile) (scsh) (limpet)))))
  (ensure-directory folder)
  (page "limpet.md" "The shell's vocabulary"
        "A script has these names without an import, except those under a module's name. `(limpet)` also has
[the everyday modules](everyday.md) and most of [scsh's names](scsh.md)."
        (append (sections '(limpet) (limpet-homes (cut eq? <> 'limpet)) entries)
                (map submodule-section submodules)))
  (page "everyday.md" "The everyday modules"
        "`(limpet)` has these names of Guile's modules, so a script need not import them."
        (sections '(limpet) (limpet-homes (lambda (family) (not (memq family '(limpet scsh))))) entries))
  (page "scsh.md" "scsh's names"
        "This is `(scsh)`. A script has a name without an import unless `(guile)` or the rest of `(limpet)`
[has it too](../../tasks/scsh.md)."
        (sections '(scsh) (exports-by-home '(scsh)) entries))
  (page "core.md" "The core"
        "This is `(guile)`, which every module has. `,describe NAME` at the prompt documents each procedure."
        (core-sections))
  (page "modules.md" "Other modules"
        "Import one with `use-modules` or `import`. `,describe NAME` at the prompt then documents its names."
        (map module-section others)))

(write-reference (cadr (command-line)))
(unless (null? undocumented)
  (format (current-error-port) "These need a docstring, or a line in stdlib/limpet/help/variable-notes.scm: ~a~%"
          (delete-duplicates undocumented))
  (exit 1))
