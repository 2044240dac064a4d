;;; From stexi to HTML, as SXML.

(define-module (texinfo html)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (append-map span))
  #:use-module (texinfo internal commands)
  #:export (add-ref-resolver! stexi->shtml urlify))

(define (urlify text)
  "Return TEXT in lower case, with a hyphen for each space, slash and colon."
  (string-map (lambda (char) (if (string-index " /:" char) #\- (char-downcase char))) text))

(define resolvers
  (list (lambda (node manual) (urlify (string-append (or manual "") "#" node)))))

(define (add-ref-resolver! resolver)
  "Have RESOLVER asked first for the URL of a reference.  It gets the names of the node and of the
manual, which may be #f, and returns #f to leave the answer to the others."
  (set! resolvers (cons resolver resolvers)))

;; Each is (command element), or has the element's class too.
(define elements
  '((*fragment* div) (asis span) (author h3 "author") (b b) (bold b) (cartouche div "cartouche")
    (center div "center") (cite cite) (code code) (command code "command") (dfn dfn)
    (email code "email") (emph em) (enumerate ol) (env code "env") (example pre) (file code "file")
    (i i) (item li) (itemize ul) (kbd kbd) (key code "key") (lisp pre) (math em)
    (option code "option") (para p) (quotation blockquote) (samp samp) (sample samp)
    (sc span "small-caps") (smallexample pre "smaller") (smalllisp pre "smaller") (strong strong)
    (subtitle h3 "subtitle") (title h2 "title") (titlepage div "titlepage") (var var)
    (verbatim pre "verbatim") (w span "verbatim")))

(define entities
  '((bullet . "bull") (copyright . "copy") (dots . "hellip") (result . "rArr") (tie . "nbsp")))

(define (convert-all nodes)
  (append-map convert nodes))

(define (part node name)
  (and=> (argument node name) convert-all))

(define (text node name)
  (and=> (argument node name) node-text))

(define (reference node before)
  (let ((url (or-map (lambda (resolve) (resolve (text node 'node) (text node 'manual))) resolvers)))
    `((span ,before (a (@ (href ,url)) ,@(or (part node 'section) (part node 'node)))))))

(define (signature node)
  (define (code name)
    (and=> (part node name) (lambda (nodes) (cons 'code nodes))))
  `(tr (td ,(code 'data-type) " " (b ,(code 'class)) " " (b ,(code 'name)) " "
           ,(if (code 'data-type) (code 'arguments) `(var ,(code 'arguments))))
       (td (div (@ (class "right")) "[" ,@(convert-all (definition-category node)) "]"))))

(define (definition node)
  (define-values (more body)
    (span (lambda (child) (and (pair? child) (eq? (command-type (car child)) 'EOL-TEXT-ARGS)))
          (node-body node)))
  `((div (table (@ (cellpadding "0") (cellspacing "0") (width "100%") (class "def"))
                ,@(map signature (cons node more)))
         (div (@ (class "description")) ,@(convert-all body)))))

(define (table-rows node)
  (define (term nodes)
    (cons 'dt (match (argument node 'formatter)
                (((command)) (convert (cons command nodes)))
                (_ (convert-all nodes)))))
  (append-map (match-lambda
                (('entry ('% ('heading . heading)) . children)
                 (define-values (more body) (span (lambda (child) (eq? (car child) 'itemx)) children))
                 `(,@(map term (cons heading (map cdr more))) (dd ,@(convert-all body))))
                (other (convert other)))
              (node-body node)))

(define (convert node)
  "Return a list of the nodes of SXML for NODE."
  (define (body)
    (convert-all (node-body node)))
  (match node
    ((? string?) (list node))
    (('texinfo . _)
     `((html (@ (xmlns "http://www.w3.org/1999/xhtml"))
             (head (title ,(text node 'title)))
             (body ,@(body)))))
    (((or 'anchor 'node) . _) `((a (@ (name ,(urlify (text node 'name)))) "")))
    (('uref . _) `((a (@ (href ,(text node 'url))) ,@(or (part node 'title) (part node 'url)))))
    (('image . _) `((img (@ (src ,(text node 'file)) (alt ,(or (text node 'alt-text) ""))))))
    (('acronym . _) `((acronym ,@(part node 'acronym))))
    (('ref . _) (reference node #f))
    (('xref . _) (reference node '("See ")))
    (('pxref . _) (reference node '("see ")))
    (((or 'table 'ftable 'vtable) . _) `((dl ,@(table-rows node))))
    (('enumerate ('% ('start (? string->number start))) . _) `((ol (@ (start ,start)) ,@(body))))
    (((or 'copying 'direntry 'ifinfo 'ifnothtml 'ifplaintext 'iftex 'ifxml 'ignore 'menu) . _) '())
    ((command . _)
     (match (assq-ref elements command)
       ((element) `((,element ,@(body))))
       ((element class) `((,element (@ (class ,class)) ,@(body))))
       (#f (cond ((assq-ref entities command) => (lambda (name) `((*ENTITY* ,name))))
                 ((heading-level command) => (lambda (level) `((,(list-ref '(h1 h2 h3 h4 h5) level) ,@(body)))))
                 ((definition? command) (definition node))
                 (else (body))))))))

(define (stexi->shtml tree)
  "Return the stexi TREE as HTML, which sxml->xml can write."
  (match (convert tree)
    ((node) node)
    (nodes nodes)))
