;;; Texinfo's commands, and the parts of the nodes that stand for them.
;;; A node is (command (% (argument node ...) ...) node ...), where the % part is optional.

(define-module (texinfo internal commands)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (append-map))
  #:export (argument command-parameters command-type definition-category definition? heading-level
            inline? node-arguments node-body node-text preformatted? texi-command-depth
            texi-command-specs))

;; Each is (command category . parameters).  Without a category, that is the first argument.
(define definitions
  '((deftp #f name . attributes)
    (defcv #f class name)
    (defivar "Instance Variable" class name)
    (deftypeivar "Instance Variable" class data-type name)
    (defop #f class name . arguments)
    (deftypeop #f class data-type name . arguments)
    (defmethod "Method" class name . arguments)
    (deftypemethod "Method" class data-type name . arguments)
    (defopt "User Option" name)
    (defvr #f name)
    (defvar "Variable" name)
    (deftypevr #f data-type name)
    (deftypevar "Variable" data-type name)
    (deffn #f name . arguments)
    (deftypefn #f data-type name . arguments)
    (defspec "Special Form" name . arguments)
    (defmac "Macro" name . arguments)
    (defun "Function" name . arguments)
    (deftypefun "Function" data-type name . arguments)))

;; By level, from 1.  The last list of each has the headings that start no section.
(define headings
  '(((chapter unnumbered appendix) (majorheading chapheading))
    ((section unnumberedsec appendixsec) (heading))
    ((subsection unnumberedsubsec appendixsubsec) (subheading))
    ((subsubsection unnumberedsubsubsec appendixsubsubsec) (subsubheading))))

(define (alike spec . commands)
  (map (lambda (command) (cons command spec)) commands))

(define texi-command-specs
  `((include #f) (para PARAGRAPH) (item ITEM) (entry ENTRY . heading) (noindent EMPTY-COMMAND)
    (*fragment* FRAGMENT) (url ALIAS . uref) (texinfo ENVIRON . title)
    ,@(apply alike '(INLINE-TEXT)
             '(*braces* acro asis b bold cite code command dfn email emph env file i kbd key math
               option r samp sample sansserif sc slanted strong t titlefont var w))
    ,@(alike '(INLINE-ARGS) 'bullet 'copyright 'dots 'result 'tie)
    ,@(alike '(INLINE-ARGS node #:opt name section info-file manual) 'ref 'xref)
    (value INLINE-ARGS key)
    (anchor INLINE-ARGS name)
    (image INLINE-ARGS file #:opt width height alt-text extension)
    (pxref INLINE-TEXT-ARGS node #:opt name section info-file manual)
    (uref INLINE-TEXT-ARGS url #:opt title replacement)
    (acronym INLINE-TEXT-ARGS acronym #:opt meaning)
    ,@(alike '(EOL-ARGS . all) 'c 'comment 'setchapternewpage 'sp 'syncodeindex 'vskip)
    ,@(alike '(EOL-ARGS) 'contents 'insertcopying 'page 'shortcontents 'summarycontents)
    (node EOL-ARGS name #:opt next previous up)
    (dircategory EOL-ARGS category)
    (top EOL-ARGS title)
    (printindex EOL-ARGS type)
    (paragraphindent EOL-ARGS indent)
    ,@(apply alike '(EOL-TEXT) 'author 'center 'itemx 'set 'subtitle 'title
             (append-map (lambda (level) (apply append level)) headings))
    ,@(alike '(INDEX . entry) 'cindex 'findex 'kindex 'pindex 'tindex 'vindex)
    ,@(apply alike '(ENVIRON)
             '(cartouche copying direntry display example format ifhtml ifinfo ifnothtml ifnotinfo
               ifnotplaintext ifnottex ifnotxml ifplaintext iftex ifxml ignore lisp menu quotation
               smalldisplay smallexample smallformat smalllisp titlepage verbatim))
    ,@(append-map (match-lambda
                    ((command category . parameters)
                     (let ((all (if category parameters (cons 'category parameters))))
                       `((,command ENVIRON . ,all)
                         (,(symbol-append command 'x) EOL-TEXT-ARGS . ,all)))))
                  definitions)
    ,@(alike '(TABLE-ENVIRON formatter) 'ftable 'itemize 'table 'vtable)
    (enumerate TABLE-ENVIRON start)))

(define (command-type command)
  (and=> (assq command texi-command-specs) cadr))

(define (command-parameters command)
  (cddr (assq command texi-command-specs)))

(define (inline? node)
  (or (string? node)
      (and (pair? node) (memq (command-type (car node)) '(INLINE-TEXT INLINE-ARGS INLINE-TEXT-ARGS)))))

(define (preformatted? command)
  (memq command '(direntry example lisp menu smallexample smalllisp verbatim)))

(define (definition? command)
  (assq command definitions))

(define (find-level command select)
  (let loop ((levels headings) (level 1))
    (and (pair? levels)
         (if (memq command (select (car levels))) level (loop (cdr levels) (+ level 1))))))

(define (heading-level command)
  (find-level command (lambda (level) (apply append level))))

(define (texi-command-depth command deepest)
  "Return the level of the sectioning COMMAND, from 0 for top, or #f if it is beyond DEEPEST."
  (let ((level (if (eq? command 'top) 0 (find-level command car))))
    (and level (<= level deepest) level)))

(define (node-arguments node)
  (match node
    ((_ ('% . arguments) . _) arguments)
    (_ '())))

(define (node-body node)
  (match node
    ((or (_ ('% . _) . body) (_ . body)) body)))

(define (argument node name)
  "Return the list of nodes that NODE has as its argument NAME, or #f."
  (assq-ref (node-arguments node) name))

(define (definition-category node)
  (or (argument node 'category)
      (let ((name (string-trim-right (symbol->string (car node)) #\x)))
        (list (cadr (definition? (string->symbol name)))))))

(define (node-text nodes)
  "Return the strings within NODES, joined."
  (string-concatenate
   (map (lambda (node) (if (string? node) node (node-text (node-body node)))) nodes)))
