;;; SSAX's attribute lists, namespaces and start tags.
;;; A namespace in scope is (prefix name-in-sxml . uri), where the prefix may be *DEFAULT* or #f.

(define-module (sxml ssax tags)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (alist-delete find fold partition))
  #:use-module (sxml internal tokens)
  #:use-module (sxml ssax markup)
  #:export (attlist->alist attlist-add attlist-fold attlist-null? attlist-remove-top
            make-empty-attlist name-compare ssax:complete-start-tag ssax:read-attributes
            ssax:resolve-name ssax:uri-string->symbol))

(define (name-compare a b)
  "Return <, = or > for the order of two names.  Those without a prefix come first."
  (cond ((equal? a b) '=)
        ((and (symbol? a) (symbol? b)) (if (string<? (symbol->string a) (symbol->string b)) '< '>))
        ((symbol? a) '<)
        ((symbol? b) '>)
        ((eq? (car a) (car b)) (name-compare (cdr a) (cdr b)))
        (else (name-compare (car a) (car b)))))

(define (make-empty-attlist)
  "Return an attribute list with nothing in it."
  '())

(define (attlist-add attributes attribute)
  "Add the pair ATTRIBUTE to the sorted list ATTRIBUTES.  Return #f if its name is there already."
  (and (not (assoc (car attribute) attributes))
       (merge attributes (list attribute) (lambda (a b) (eq? (name-compare (car a) (car b)) '<)))))

(define (attlist-remove-top attributes)
  "Return the first of ATTRIBUTES, and the others."
  (values (car attributes) (cdr attributes)))

(define (attlist->alist attributes)
  "Return ATTRIBUTES as an association list."
  attributes)

(define attlist-null? null?)
(define attlist-fold fold)

(define (ssax:uri-string->symbol uri)
  "Return the symbol that stands for the namespace URI."
  (string->symbol uri))

(define (add-or-reject port attributes attribute)
  (or (attlist-add attributes attribute)
      (reject port "[uniqattspec] broken for " (car attribute))))

(define (read-value port closing entities pieces)
  "Add to PIECES those of an attribute's value, through the text CLOSING or to the end."
  (let* ((piece (read-up-to port (string-append "<&" closing)))
         (pieces (cons (string-map (lambda (char) (if (xml-space? char) #\space char)) piece)
                       pieces)))
    (cond ((accept port #\<) (reject port "[CleanAttrVals] broken"))
          ((not (accept port #\&)) (expect port closing) pieces)
          ((accept port #\#) (read-value port closing entities (cons (character-reference port) pieces)))
          (else (let ((name (ssax:read-NCName port)))
                  (expect port ";")
                  (read-value port closing entities
                              (ssax:handle-parsed-entity
                               port name entities
                               (lambda (inner entities pieces) (read-value inner "" entities pieces))
                               (lambda (text more pieces) (cons* more text pieces))
                               pieces)))))))

(define (ssax:read-attributes port entities)
  "Read the attributes at PORT, expanding ENTITIES, and return them as an attribute list."
  (let loop ((attributes '()))
    (if (name-start? (ssax:skip-S port))
        (let ((name (ssax:read-QName port)))
          (skip-space port)
          (expect port "=")
          (skip-space port)
          (let* ((closing (cond ((accept port #\') "'") (else (expect port "\"") "\"")))
                 (value (string-concatenate-reverse (read-value port closing entities '()))))
            (loop (add-or-reject port attributes (cons name value)))))
        attributes)))

(define (ssax:resolve-name port name namespaces apply-default?)
  (match name
    ((prefix . local)
     (cons (cond ((assq prefix namespaces) => cadr)
                 ((eq? prefix 'xml) 'xml)
                 (else (reject port "[nsc-NSDeclared] broken; prefix " prefix)))
           local))
    (_ (match (and apply-default? (assq '*DEFAULT* namespaces))
         ((_ (? symbol? namespace) . _) (cons namespace name))
         (_ name)))))

(define (declaration? attribute)
  (match (car attribute)
    ((or 'xmlns ('xmlns . _)) #t)
    (_ #f)))

(define (declare port attribute namespaces)
  (let* ((prefix (if (pair? (car attribute)) (cdar attribute) '*DEFAULT*))
         (uri (string->symbol (cdr attribute)))
         (known (find (lambda (entry) (eq? (cddr entry) uri)) namespaces)))
    (cons (cond ((not (string-null? (cdr attribute))) (cons* prefix (if known (cadr known) uri) uri))
                ((eq? prefix '*DEFAULT*) '(*DEFAULT* #f . #f))
                (else (reject port "[dt-NSName] broken for " prefix)))
          namespaces)))

(define (validated port attributes declarations)
  "Check ATTRIBUTES against DECLARATIONS, each (name type use default), and add the defaults."
  (match declarations
    (() (for-each (lambda (attribute)
                    (unless (declaration? attribute)
                      (reject port "[ValueType] broken for " attribute)))
                  attributes)
     attributes)
    (((name type use default) . others)
     (let ((given (assoc-ref attributes name))
           (rest (validated port (alist-delete name attributes) others)))
       (cond ((not given) (when (eq? use 'REQUIRED) (reject port "[RequiredAttr] broken for" name)))
             ((eq? use 'FIXED)
              (unless (equal? given default) (reject port "[FixedAttr] broken for " name)))
             ((pair? type) (unless (member given type) (reject port "[enum] broken for " name "=" given)))
             ((not (eq? type 'CDATA)) (ssax:warn port "declared content type " type " not verified yet")))
       (if (or given default) (acons name (or given default) rest) rest)))))

(define (ssax:complete-start-tag head port elements entities namespaces)
  "Read the rest of the start tag named HEAD, and check it against ELEMENTS unless that is #f.
Return its resolved name, its attributes, the namespaces now in scope and its content model."
  (let* ((written (ssax:read-attributes port entities))
         (empty? (accept port #\/))
         (declared (and elements
                        (or (assoc-ref elements head)
                            (reject port "[elementvalid] broken, no decl for " head)))))
    (expect port ">")
    (define-values (declarations attributes)
      (partition declaration? (if declared (validated port written (cadr declared)) written)))
    (let ((scope (fold (lambda (attribute scope) (declare port attribute scope))
                       namespaces
                       (sort declarations
                             (lambda (a b) (eq? (name-compare (car a) (car b)) '<))))))
      (values (ssax:resolve-name port head scope #t)
              (fold (lambda (attribute resolved)
                      (add-or-reject port resolved
                                     (cons (ssax:resolve-name port (car attribute) scope #f)
                                           (cdr attribute))))
                    '()
                    attributes)
              scope
              (cond (empty? 'EMPTY-TAG) (declared (car declared)) (else 'ANY))))))
