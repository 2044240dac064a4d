;;; XML to SXML.  Nothing that a document declares or names is read: its entities come from the caller.

(define-module (sxml internal reading)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (filter-map find))
  #:use-module (srfi srfi-9)
  #:use-module (sxml internal tokens)
  #:export (in-order xml->sxml))

(define-record-type settings
  (make-settings namespaces entities entity-handler trim?)
  settings?
  (namespaces settings-namespaces)
  (entities settings-entities)
  (entity-handler settings-entity-handler)
  (trim? settings-trim?))

;;; Entities

(define open-entities (make-parameter '()))

(define (read-reference port settings take-text take-markup)
  "Read what follows an ampersand.  Call TAKE-TEXT on the text that it stands for, or
TAKE-MARKUP on a port that reads its replacement."
  (define (expand name replacement)
    (when (memq name (open-entities))
      (reject port "an entity refers to itself: " name))
    (parameterize ((open-entities (cons name (open-entities))))
      (take-markup (open-input-string replacement))))
  (if (accept port #\#)
      (take-text (character-reference port))
      (let ((name (string->symbol (read-name port))))
        (expect port ";")
        (cond ((assq-ref (settings-entities settings) name) => (lambda (text) (expand name text)))
              ((assq-ref standard-entities name) => take-text)
              ((settings-entity-handler settings)
               => (lambda (handler) (expand name (handler port name))))
              (else (reject port "undefined entity " name))))))

;;; Attributes and names

(define (read-value port settings closing)
  "Read an attribute's value through the text CLOSING, or to the end if that is empty."
  (let loop ((pieces '()))
    (let* ((piece (read-up-to port (string-append "<&" closing)))
           (pieces (cons (string-map (lambda (char) (if (xml-space? char) #\space char)) piece)
                         pieces)))
      (cond ((accept port #\&)
             (loop (cons (read-reference port settings identity
                                         (lambda (inner) (read-value inner settings "")))
                         pieces)))
            ((accept port #\<) (reject port "an attribute's value cannot hold <"))
            (else (expect port closing)
                  (string-concatenate-reverse pieces))))))

(define (read-attributes port settings)
  "Return pairs of a name, as it is written, and a value."
  (let loop ((attributes '()))
    (skip-space port)
    (if (memv (peek-char port) '(#\/ #\>))
        attributes
        (let ((name (read-name port)))
          (skip-space port)
          (expect port "=")
          (skip-space port)
          (let ((closing (cond ((accept port #\') "'") (else (expect port "\"") "\""))))
            (loop (acons name (read-value port settings closing) attributes)))))))

(define (declaration attribute)
  "If ATTRIBUTE declares a namespace, pair its prefix, which may be empty, with its URI."
  (match attribute
    (("xmlns" . uri) (cons "" uri))
    ((name . uri) (and (string-prefix? "xmlns:" name) (cons (string-drop name 6) uri)))))

(define (resolve-name port settings scope name default)
  "Pair what SXML calls the namespace of NAME, which may be empty, with its local part.
DEFAULT is the URI for a name with no prefix."
  (let* ((colon (string-index name #\:))
         (prefix (and colon (string-take name colon)))
         (uri (cond ((not prefix) default)
                    ((assoc-ref scope prefix))
                    (else (reject port "undeclared namespace " (string->symbol prefix)))))
         (chosen (find (lambda (entry) (equal? (cdr entry) uri)) (settings-namespaces settings))))
    (cons (if chosen (symbol->string (car chosen)) uri)
          (if colon (string-drop name (+ colon 1)) name))))

(define (name->symbol name)
  (match name
    (("" . local) (string->symbol local))
    ((namespace . local) (string->symbol (string-append namespace ":" local)))))

(define (name>? a b)
  (if (string=? (car a) (car b)) (string>? (cdr a) (cdr b)) (string>? (car a) (car b))))

(define (attribute-nodes port settings scope attributes)
  "Return the nodes of ATTRIBUTES in Guile's order, which is by name, backwards."
  (define (resolve attribute)
    (and (not (declaration attribute))
         (cons (resolve-name port settings scope (car attribute) "") (cdr attribute))))
  (let loop ((sorted (sort (filter-map resolve attributes) (lambda (a b) (name>? (car a) (car b))))))
    (match sorted
      (() '())
      (((name . value) . others)
       (when (and (pair? others) (equal? name (caar others)))
         (reject port "repeated attribute " (name->symbol name)))
       (cons (list (name->symbol name) value) (loop others))))))

;;; Elements

(define (read-instruction port)
  (let ((target (string->symbol (read-name port))))
    (skip-space port)
    (list '*PI* target (read-through port "?>"))))

(define (skip-comment port)
  (expect port "-")
  (read-through port "-->"))

(define (read-content port settings scope parent nodes)
  "Add nodes to the reversed list NODES, through the end tag of the element called PARENT.
With no PARENT, go on to the end of PORT."
  (let loop ((nodes nodes))
    (let ((nodes (cons (read-up-to port "<&") nodes)))
      (cond ((accept port #\&)
             (loop (read-reference port settings
                                   (lambda (text) (cons text nodes))
                                   (lambda (inner) (read-content inner settings scope #f nodes)))))
            ((not (accept port #\<))
             (if parent (reject port "no end tag for " (string->symbol parent)) nodes))
            ((accept port #\?) (loop (cons (read-instruction port) nodes)))
            ((accept port #\!)
             (cond ((accept port #\-) (skip-comment port) (loop nodes))
                   (else (expect port "[CDATA[") (loop (cons (read-through port "]]>") nodes)))))
            ((accept port #\/)
             (let ((name (read-name port)))
               (unless (equal? name parent)
                 (reject port "unexpected end tag " (string->symbol name)))
               (skip-space port)
               (expect port ">")
               nodes))
            (else (loop (cons (read-element port settings scope) nodes)))))))

(define (in-order nodes trim?)
  "Reverse NODES, and join the strings that stand together."
  (let loop ((nodes nodes) (pieces '()) (result '()))
    (if (and (pair? nodes) (string? (car nodes)))
        (loop (cdr nodes) (cons (car nodes) pieces) result)
        (let* ((text (string-concatenate pieces))
               (blank? (if trim? (string-every xml-space? text) (string-null? text)))
               (result (if blank? result (cons text result))))
          (if (null? nodes)
              result
              (loop (cdr nodes) '() (cons (car nodes) result)))))))

(define (read-element port settings outer)
  "Read an element from its name on.  OUTER pairs the prefixes in scope with their URIs."
  (let* ((name (read-name port))
         (written (read-attributes port settings))
         (scope (append (filter-map declaration written) outer))
         (tag (name->symbol (resolve-name port settings scope name (assoc-ref scope ""))))
         (attributes (attribute-nodes port settings scope written))
         (empty? (accept port #\/)))
    (expect port ">")
    `(,tag ,@(if (null? attributes) '() `((@ ,@attributes)))
           ,@(if empty?
                 '()
                 (in-order (read-content port settings scope name '()) (settings-trim? settings))))))

(define (read-prologue port)
  "Read up to the root's name.  Return the processing instructions, and the doctype."
  (let loop ((instructions '()) (doctype '(#f #f #f)))
    (skip-space port)
    (expect port "<")
    (cond ((accept port #\?) (loop (cons (read-instruction port) instructions) doctype))
          ((not (accept port #\!)) (values (reverse instructions) doctype))
          ((accept port #\-) (skip-comment port) (loop instructions doctype))
          (else (loop instructions (read-doctype port))))))

(define* (xml->sxml #:optional (source (current-input-port))
                    #:key (namespaces '()) (declare-namespaces? #t) trim-whitespace? (entities '())
                    default-entity-handler doctype-handler)
  "Read an XML document from SOURCE, a string or a port, and return it as SXML.
NAMESPACES pairs prefixes with URIs, and ENTITIES names with their replacements.
A fault throws parser-error with the port, a message and its details."
  (define port (if (string? source) (open-input-string source) source))
  (define* (read-root #:key (more-namespaces '() #:namespaces) (more-entities '() #:entities))
    (let* ((namespaces (append more-namespaces namespaces))
           (declared (map (lambda (entry) (cons (symbol->string (car entry)) (cdr entry)))
                          (if declare-namespaces? namespaces '()))))
      (read-element port
                    (make-settings namespaces (append more-entities entities)
                                   default-entity-handler trim-whitespace?)
                    `(,@declared ("xml" . "xml") ("" . "")))))
  (accept port #\xfeff)
  (let ()
    (define-values (instructions doctype) (read-prologue port))
    `(*TOP* ,@instructions
            ,(if doctype-handler
                 (call-with-values (lambda () (apply doctype-handler doctype)) read-root)
                 (read-root)))))
