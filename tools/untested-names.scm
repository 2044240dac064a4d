;;; limpet untested-names.scm FOLDER lists the exported names that no case under FOLDER uses,
;;; with a line for each module.  docs/internals/testing.md says what counts as a use.

(add-to-load-path (dirname (current-filename)))
(use-modules (ice-9 hash-table) (limpet help descriptions) (public-modules))

;;; The Scheme in a file of cases

(define (split-at-headings marker lines)
  "Return a list (HEADING LINE ...) for each of LINES that starts with MARKER."
  (define heading? (cut string-prefix? marker <>))
  (match (find-tail heading? lines)
    (#f '())
    ((heading . rest)
     (receive (body rest) (break heading? rest)
       (acons (string-trim-both (string-drop heading (string-length marker)))
              body
              (split-at-headings marker rest))))))

(define (cases file)
  "Return the cases in FILE.  Each is a list of sections, (NAME . TEXT)."
  (map (match-lambda
         ((title . lines)
          (map (match-lambda ((name . lines) (cons name (string-join lines "\n"))))
               (split-at-headings "--- " lines))))
       (split-at-headings "=== " (call-with-input-file file port->string-list))))

(define (read-or-false port)
  (let ((form (false-if-exception (read port))))
    (and (not (eof-object? form)) form)))

(define (script-forms text)
  "Return the forms of the Scheme file TEXT, as far as it can be read."
  (call-with-input-string text
    (lambda (port)
      (unfold not identity (lambda (_) (read-or-false port)) (read-or-false port)))))

(define (embedded-forms text)
  "Return the Scheme forms in the bash script TEXT.  They are its lists, other than
$(...) and those in a comment."
  (call-with-input-string text
    (lambda (port)
      (let loop ((previous #\newline) (forms '()))
        (let ((char (peek-char port)))
          (cond ((eof-object? char) forms)
                ((and (char=? char #\#) (char-whitespace? previous))
                 (read-line port)
                 (loop #\newline forms))
                ((and (char=? char #\() (not (char=? previous #\$)))
                 (loop #\) (cons (read-or-false port) forms)))
                (else (loop (read-char port) forms))))))))

(define (section-forms section)
  (match section
    (("run" . text) (embedded-forms text))
    ((name . text)
     (if (any (cut string-suffix? <> name) '(".scm" ".sls" ".sld" ".sps"))
         (script-forms text)
         '()))))

;;; The names that a case uses

(define (leaves tree)
  (match tree
    ((first . rest) (append (leaves first) (leaves rest)))
    (() '())
    (_ (list tree))))

(define (lists-in tree)
  "Return TREE, if it is a list, and every list inside it."
  (if (list? tree) (cons tree (append-map lists-in tree)) '()))

(define (mentioned-names form)
  "Return the names in FORM, other than those that are quoted, imported or only probed."
  (match form
    ((? symbol?) (list form))
    (((and head (or 'quote 'use-modules 'import 'define-module 'export)) . _) (list head))
    (((and head (or 'procedure? 'defined?)) (? symbol?)) (list head))
    (('quasiquote template) (cons 'quasiquote (unquoted-names template)))
    ((? list?) (append-map mentioned-names form))
    (_ '())))

(define (unquoted-names template)
  (match template
    (((or 'unquote 'unquote-splicing) _) (mentioned-names template))
    ((first . rest) (append (unquoted-names first) (unquoted-names rest)))
    (_ '())))

(define (bound-names form)
  "Return the names that FORM itself binds, if it is one of the common binding forms."
  (match form
    (((or 'define 'define-values 'lambda 'receive) names . _) (leaves names))
    (((or 'let 'let* 'letrec 'letrec* 'do) ((names . _) ...) . _) names)
    (('let (? symbol? name) ((names . _) ...) . _) (cons name names))
    (_ '())))

(define (used-names forms)
  (let ((own (append-map bound-names (lists-in forms))))
    (remove (cut memq <> own) (append-map mentioned-names forms))))

;;; The definitions behind the names
;;;
;;; Several modules may export one definition, and two definitions may share a name.
;;; A definition is known here as a pair of its name and the module that holds it.

(define modules (public-modules))

(define exports
  (alist->hash-table
   (map (lambda (module) (cons module (alist->hashq-table (built-in-exports module)))) modules)))

(define (definitions name modules)
  (filter-map (lambda (module) (and=> (hashq-ref (hash-ref exports module) name) (cut cons name <>)))
              modules))

(define (module-named datum)
  (match datum
    (('srfi (? integer? n)) (module-named (list 'srfi (string->symbol (format #f "srfi-~a" n)))))
    (((? symbol? parts) ... ((? integer?))) (module-named parts))
    (((? symbol?) ...) (and (hash-ref exports datum) datum))
    (_ #f)))

(define (imported-modules sections forms)
  (append (if (string-contains (or (assoc-ref sections "run") "") "--scsh") '((scsh)) '())
          (filter-map module-named (lists-in forms))))

(define (used-definitions sections)
  (let* ((forms (append-map section-forms sections))
         (imported (delete-duplicates (imported-modules sections forms))))
    (append-map (lambda (name)
                  (match (definitions name imported)
                    (() (definitions name '((guile) (limpet))))
                    (found found)))
                (used-names forms))))

;;; The report

(define (case-files folder)
  (append-map (lambda (pattern) (glob (in-vicinity (glob-quote folder) pattern)))
              '("**/*.cases" "**/*.fixture")))

(define used
  (alist->hash-table
   (map (cut cons <> #t) (append-map used-definitions (append-map cases (case-files (cadr (command-line))))))))

(define (untested-names module)
  (sort-names (map car (remove (cut hash-ref used <>) (built-in-exports module)))))

(define (count-distinct names)
  (hash-count (const #t) (alist->hashq-table (map list names))))

(for-each (lambda (module)
            (match (untested-names module)
              (() #f)
              (names (format #t "~a:~{ ~a~}~%" module names))))
          modules)
(format #t "~a of ~a names are untested.~%"
        (count-distinct (append-map untested-names modules))
        (count-distinct (append-map exported-names modules)))
