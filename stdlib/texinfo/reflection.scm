;;; Documentation, as stexi, from the docstrings and commentaries of modules.

(define-module (texinfo reflection)
  #:use-module (ice-9 documentation)
  #:use-module (ice-9 match)
  #:use-module ((ice-9 session) #:select (procedure-arguments))
  #:use-module ((oop goops) #:select (<class> <generic> is-a?))
  #:use-module ((srfi srfi-1) #:select (append-map))
  #:use-module (texinfo)
  #:export (module-stexi-documentation object-stexi-documentation package-stexi-documentation
            package-stexi-documentation-for-include package-stexi-extended-menu
            package-stexi-generic-menu package-stexi-standard-copying package-stexi-standard-menu
            package-stexi-standard-prologue package-stexi-standard-titlepage
            script-stexi-documentation))

(define (text->nodes text)
  "Text that is not valid Texinfo is kept as it is."
  (if text
      (catch 'parser-error
        (lambda () (cdr (texi-fragment->stexi text)))
        (lambda _ `((verbatim ,text))))
      '()))

(define (parameter-words procedure)
  (let* ((arguments (or (procedure-arguments procedure) '()))
         (of (lambda (kind) (or (assq-ref arguments kind) '())))
         (words (append (map symbol->string (of 'required))
                        (map (lambda (name) (format #f "[~a]" name)) (of 'optional))
                        (map (lambda (key) (format #f "[~s]" (car key))) (of 'keyword))
                        (if (null? (of 'rest)) '() (list "." (symbol->string (of 'rest)))))))
    (if (null? words) '() (cdr (append-map (lambda (word) (list " " word)) words)))))

(define* (object-stexi-documentation object #:optional (name "[unknown]") #:key force)
  "Return a definition of OBJECT, called NAME.  Return #f if it has no docstring, unless FORCE."
  (let ((text (object-documentation object))
        (name `(name ,(format #f "~a" name))))
    (and (or text force)
         `(,@(cond ((macro? object) `(defspec (% ,name (arguments))))
                   ((is-a? object <class>) `(deftp (% ,name (category "Class"))))
                   ((is-a? object <generic>) `(deffn (% ,name (category "Generic"))))
                   ((procedure? object) `(defun (% ,name (arguments ,@(parameter-words object)))))
                   (else `(defvar (% ,name))))
           ,@(text->nodes text)))))

(define (node-name module-name)
  (string-join (map symbol->string module-name)))

(define (commentary file)
  (text->nodes (and file (file-commentary file))))

(define* (module-stexi-documentation name #:key (docs-resolver (lambda (_name node) node)))
  "Return a document about the module NAME: its commentary, then its exports in alphabetical order.
DOCS-RESOLVER gets each export's name and definition, and returns the definition to use."
  (define (describe entry)
    (match entry
      ((export . variable)
       `((anchor (% (name ,(node-name (append name (list export))))))
         ,(docs-resolver export
                         (object-stexi-documentation (variable-ref variable) export #:force #t))))))
  (let ((exports (filter (compose variable-bound? cdr) (module-map cons (resolve-interface name)))))
    `(texinfo (% (title ,(object->string name)))
              (node (% (name ,(node-name name))))
              (section "Overview")
              ,@(commentary (%search-load-path (string-join (map symbol->string name) "/")))
              (section "Usage")
              ,@(append-map describe
                            (sort exports
                                  (lambda (a b)
                                    (string<? (symbol->string (car a)) (symbol->string (car b)))))))))

(define (script-stexi-documentation file)
  "Return a document made from the commentary of the script FILE."
  `(texinfo (% (title ,(basename file))) (node (% (name ,(basename file)))) ,@(commentary file)))

(define (package-stexi-standard-copying name version updated years holder permissions)
  "Return a copying section.  YEARS is a list of integers, and the others are strings."
  `(copying (para "This manual is for " ,name " (version " ,version ", updated " ,updated ")")
            (para "Copyright " ,(string-join (map number->string years) ",") " " ,holder)
            (quotation (para ,permissions))))

(define (package-stexi-standard-titlepage name version updated authors)
  "Return a list of a title page.  AUTHORS pairs names with email addresses."
  `((titlepage (title ,name)
               (subtitle "version " ,version ", updated " ,updated)
               ,@(map (match-lambda ((name . address) `(author ,name " (" (email ,address) ")")))
                      authors)
               (page)
               (vskip (% (all "0pt plus 1filll")))
               (insertcopying))))

(define (menu entries)
  (cons 'menu
        (append-map (match-lambda
                      (#f '("\n"))
                      ((node . description)
                       `("* " ,node "::" ,(make-string (max 2 (- 21 (string-length node))) #\space)
                         ,@(if (string? description) (list description) description) "\n")))
                    entries)))

(define (module-entries modules descriptions)
  (map cons (map node-name modules) descriptions))

(define (sections . groups)
  (cdr (append-map (lambda (group) (cons #f group)) (cons (car groups) (filter pair? (cdr groups))))))

(define (package-stexi-generic-menu name entries)
  "Return the top node and its menu.  ENTRIES pairs nodes with descriptions, and #f is a blank line."
  `((ifnottex (node (% (name "Top"))) (top (% (title ,name))) (insertcopying) ,(menu entries))
    (iftex (shortcontents))))

(define (package-stexi-standard-menu name modules descriptions extra-entries)
  "Return the top node, with a menu of MODULES and their DESCRIPTIONS, and then EXTRA-ENTRIES."
  (package-stexi-generic-menu name (sections (module-entries modules descriptions) extra-entries)))

(define (package-stexi-extended-menu name modules scripts extra-entries)
  "As package-stexi-standard-menu, but MODULES and SCRIPTS are paired with their descriptions."
  (package-stexi-generic-menu
   name
   (sections (module-entries (map car modules) (map cdr modules))
             (map (match-lambda ((file . description) (cons (basename file) description))) scripts)
             extra-entries)))

(define (package-stexi-standard-prologue name file category description copying titlepage menu)
  "Return the nodes that start a package's manual."
  `(,copying
    (dircategory (% (category ,category)))
    (direntry "* " ,name ": (" ,file ").  " ,description ".")
    ,@titlepage
    ,@menu))

(define (as-chapter document)
  (match document
    (('texinfo ('% ('title . title)) node . body) `(,node (chapter ,@title) ,@body))))

(define (chapters modules options scripts)
  (append-map as-chapter
              (append (map (lambda (name) (apply module-stexi-documentation name options)) modules)
                      (map script-stexi-documentation scripts))))

(define* (package-stexi-documentation modules name file prologue epilogue
                                      #:key (module-stexi-documentation-args '()) (scripts '()))
  "Return a manual with a chapter for each of MODULES and SCRIPTS, between PROLOGUE and EPILOGUE."
  `(texinfo (% (title ,name) (filename ,file))
            ,@prologue
            ,@(chapters modules module-stexi-documentation-args scripts)
            ,@epilogue))

(define* (package-stexi-documentation-for-include modules descriptions
                                                  #:key (module-stexi-documentation-args '()))
  "Return a fragment with a menu of MODULES and a chapter for each, to be included in a manual."
  `(*fragment* ,(menu (module-entries modules descriptions))
               ,@(chapters modules module-stexi-documentation-args '())))
