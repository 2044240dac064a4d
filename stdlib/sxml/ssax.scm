;;; SSAX: XML parsers that fold a program's handlers over a document.

(define-module (sxml ssax)
  #:use-module (ice-9 match)
  #:use-module ((sxml internal reading) #:select (in-order))
  #:use-module (sxml internal tokens)
  #:use-module (sxml ssax markup)
  #:use-module (sxml ssax tags)
  #:re-export (attlist->alist attlist-add attlist-fold attlist-null? attlist-remove-top
               current-ssax-error-port define-parsed-entity! make-empty-attlist
               reset-parsed-entity-definitions! ssax:complete-start-tag ssax:read-attributes
               ssax:read-cdata-body ssax:read-char-data ssax:read-char-ref ssax:read-external-id
               ssax:read-markup-token ssax:read-pi-body-as-string ssax:skip-internal-dtd
               ssax:uri-string->symbol with-ssax-error-to-port)
  #:export (ssax:make-elem-parser ssax:make-parser ssax:make-pi-parser
            ssax:reverse-collect-str-drop-ws ssax:xml->sxml xml-token-head xml-token-kind
            xml-token?))

(define xml-token? pair?)
(define xml-token-kind car)
(define xml-token-head cdr)

(define (instruction-parser handlers)
  (lambda (port target seed)
    (match (or (assq target handlers) (assq '*DEFAULT* handlers))
      ((_ . handler) (handler port target seed))
      (#f (ssax:warn port "Skipping PI: " target "\n")
          (ssax:skip-pi port)
          seed))))

(define-syntax-rule (ssax:make-pi-parser ((target . handler) ...))
  "Return a procedure of a port, a target and a seed, which calls the HANDLER of that TARGET or
of *DEFAULT*, or else skips the processing instruction."
  (instruction-parser (list (cons 'target handler) ...)))

(define (element-parser enter leave text instruction)
  (define (parse-element head port elements entities namespaces _preserve-space? outer-seed)
    (define-values (name attributes scope model)
      (ssax:complete-start-tag head port elements entities namespaces))
    (define (check-end port token)
      (unless (equal? token (cons 'END head))
        (reject port "[GIMatch] broken for " token " while expecting " 'END head)))
    ;; An entity's text is read from a port of its own, to its end.
    (define (parse-content source entities seed)
      (define-values (next token) (ssax:read-char-data source (not (eq? source port)) text seed))
      (define (continue seed)
        (parse-content source entities seed))
      (match token
        ((? eof-object?) next)
        (('START . child)
         (when (eq? model 'PCDATA)
           (reject source "[elementvalid] broken for " name " with char content only"))
         (continue (parse-element child source elements entities scope #f next)))
        (('PI . target) (continue (instruction source target next)))
        (('ENTITY-REF . entity)
         (continue (ssax:handle-parsed-entity source entity entities parse-content text next)))
        (_ (check-end source (and (eq? source port) token))
           next)))
    (let ((seed (enter name attributes scope model outer-seed)))
      (leave name attributes scope outer-seed
             (case model
               ((EMPTY-TAG) seed)
               ((EMPTY) (skip-space port) (check-end port (ssax:read-markup-token port)) seed)
               (else (parse-content port entities seed))))))
  parse-element)

(define-syntax-rule (ssax:make-elem-parser enter leave text instructions)
  "Return a procedure that parses the element whose name has been read.  It takes that name,
the port, the declared elements, entities and namespaces, a flag that is ignored, and a seed."
  (element-parser enter leave text (ssax:make-pi-parser instructions)))

(define (skip-doctype port name system-id subset? seed)
  (when subset?
    (ssax:warn port "Internal DTD subset is not currently handled ")
    (ssax:skip-internal-dtd port))
  (ssax:warn port "DOCTYPE DECL " name " " system-id " found and skipped")
  (values #f '() '() seed))

(define (parse-doctype port handler seed)
  (skip-space port)
  (let* ((name (ssax:read-QName port))
         (system-id (and (name-start? (ssax:skip-S port)) (ssax:read-external-id port)))
         (subset? (begin (skip-space port) (accept port #\[))))
    (unless subset? (expect port ">"))
    (handler port name system-id subset? seed)))

(define (document-parser handlers)
  (define* (handler label #:optional default)
    (or (assq-ref handlers label) default (error "ssax:make-parser needs a handler for" label)))
  (define instruction (handler 'PI (instruction-parser '())))
  (define parse-element
    (element-parser (handler 'NEW-LEVEL-SEED) (handler 'FINISH-ELEMENT)
                    (handler 'CHAR-DATA-HANDLER) instruction))
  (define (next-markup port seed)
    (skip-space port)
    (match (ssax:read-markup-token port)
      (('COMMENT . _) (next-markup port seed))
      (('PI . target) (next-markup port (instruction port target seed)))
      (token (values token seed))))
  (define (root-name port token)
    (match token
      (('START . name) name)
      (_ (reject port "XML [22], unexpected markup " token))))
  (lambda (port initial)
    (define-values (token seed) (next-markup port initial))
    (if (equal? token '(DECL . DOCTYPE))
        (let ()
          (define-values (elements entities namespaces declared)
            (parse-doctype port (handler 'DOCTYPE skip-doctype) seed))
          (define-values (root ready) (next-markup port declared))
          (let ((name (root-name port root)))
            (parse-element name port elements entities namespaces #f
                           ((handler 'DECL-ROOT (lambda (_name seed) seed)) name ready))))
        (let ((name (root-name port token)))
          (define-values (elements entities namespaces ready)
            ((handler 'UNDECL-ROOT (lambda (_name seed) (values #f '() '() seed))) name seed))
          (parse-element name port elements entities namespaces #f ready)))))

(define-syntax ssax:make-parser
  (lambda (form)
    "Return a procedure of a port and a seed that parses a document.  Each handler follows its
label: NEW-LEVEL-SEED, FINISH-ELEMENT and CHAR-DATA-HANDLER, and if need be DOCTYPE, DECL-ROOT,
UNDECL-ROOT and PI."
    (define (entries items)
      (syntax-case items ()
        (() '())
        ((label handler . more)
         (cons (case (syntax->datum #'label)
                 ((PI) #'(cons 'PI (ssax:make-pi-parser handler)))
                 ((NEW-LEVEL-SEED FINISH-ELEMENT CHAR-DATA-HANDLER DOCTYPE DECL-ROOT UNDECL-ROOT)
                  #'(cons 'label handler))
                 (else (syntax-violation 'ssax:make-parser "unknown label" form #'label)))
               (entries #'more)))))
    (syntax-case form ()
      ((_ . items) #`(document-parser (list #,@(entries #'items)))))))

(define (ssax:reverse-collect-str-drop-ws nodes)
  "Reverse NODES, join the strings that stand together, and drop those that are all white space."
  (in-order nodes #t))

(define (ssax:xml->sxml port prefixes)
  "Read a document from PORT as SXML.  PREFIXES pairs symbols with the URIs that they stand for."
  (define namespaces
    (map (match-lambda ((prefix . uri) (cons* #f prefix (string->symbol uri)))) prefixes))
  (define (sxml-name name)
    (if (pair? name) (symbol-append (car name) ': (cdr name)) name))
  (define (finish name attributes _namespaces outer inner)
    (let ((nodes (map (match-lambda ((name . value) (list (sxml-name name) value))) attributes)))
      (cons `(,(sxml-name name) ,@(if (null? nodes) '() `((@ ,@(reverse nodes))))
              ,@(in-order inner #f))
            outer)))
  (define parse
    (document-parser
     `((NEW-LEVEL-SEED . ,(const '()))
       (FINISH-ELEMENT . ,finish)
       (CHAR-DATA-HANDLER . ,(lambda (text more nodes) (cons* more text nodes)))
       (DOCTYPE . ,(lambda (port name system-id subset? seed)
                     (skip-doctype port name system-id subset? seed)
                     (values #f '() namespaces seed)))
       (UNDECL-ROOT . ,(lambda (_name seed) (values #f '() namespaces seed)))
       (PI . ,(lambda (port target nodes)
                (cons (list '*PI* target (ssax:read-pi-body-as-string port)) nodes))))))
  `(*TOP* ,@(if (null? prefixes)
                '()
                `((@ (*NAMESPACES* ,@(map (match-lambda ((prefix . uri) (list prefix uri))) prefixes)))))
          ,@(reverse (parse port '()))))
