;;; From a subset of DocBook, as SXML, to stexi.

(define-module (texinfo docbook)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (append-map partition remove))
  #:export (*sdocbook->stexi-rules* *sdocbook-block-commands* filter-empty-elements replace-titles
            sdocbook-flatten))

(define *sdocbook-block-commands*
  '(example indexterm informalexample informaltable itemizedlist note orderedlist para
    programlisting refsect1 refsect2 refsect3 refsect4 title variablelist))

(define commands
  '((application . cite) (emphasis . emph) (envar . env) (filename . file) (function . code)
    (literal . samp) (note . cartouche) (parameter . var) (programlisting . example) (quote . cite)
    (replaceable . var) (simpara . para) (symbol . code) (type . code)))

(define (without-attributes children)
  (remove (lambda (child) (and (pair? child) (eq? (car child) '@))) children))

(define (renamed command)
  (lambda (_tag . children) (cons command (without-attributes children))))

(define (only-child _tag . children)
  (car (without-attributes children)))

;; A stylesheet for pre-post-order.  An element that it does not know becomes a comment.
(define *sdocbook->stexi-rules*
  `((@ *preorder* . ,list)
    (% *preorder* . ,list)
    (orderedlist ((listitem . ,(renamed 'item))) . ,(renamed 'enumerate))
    (itemizedlist ((listitem . ,(renamed 'item))) . ,(renamed 'itemize))
    (acronym . ,(lambda (_tag . children) `(acronym (% (acronym ,@children)))))
    (term . ,only-child)
    (informalexample . ,only-child)
    ,@(map (lambda (tag) (cons tag (renamed tag))) '(para section subsection subsubsection))
    (ulink . ,(lambda (_tag attributes . title)
                `(uref (% ,(assq 'url (cdr attributes)) (title ,@title)))))
    (*text* . ,(lambda (_tag text) text))
    (*default* . ,(lambda (tag . children)
                    (match (assq-ref commands tag)
                      (#f `(c (% (all ,(object->string (cons tag children))))))
                      (command (cons command (without-attributes children))))))))

(define (sdocbook-flatten node)
  "Return a list of NODE without the block elements in it, and then of those, flattened too."
  (define (block? child)
    (and (pair? child) (memq (car child) *sdocbook-block-commands*)))
  (define-values (blocks others) (partition block? (cdr node)))
  (cons (cons (car node) others) (append-map sdocbook-flatten blocks)))

(define (filter-empty-elements nodes)
  "Return NODES without the elements that have no children."
  (remove (lambda (node) (and (pair? node) (null? (cdr node)))) nodes))

(define (replace-titles nodes)
  "Return NODES with a sectioning command in place of each refsect and the title after it."
  (define sections
    '((refsect1 . chapter) (refsect2 . section) (refsect3 . subsection) (refsect4 . subsubsection)))
  (match nodes
    (() '())
    ((((? (lambda (tag) (assq tag sections)) tag) . _) ('title . title) . others)
     (acons (assq-ref sections tag) title (replace-titles others)))
    ((node . others) (cons node (replace-titles others)))))
