;;; Matching SXML by example.  A pattern becomes one of (ice-9 match).

(define-module (sxml match)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (fold remove))
  #:use-module (sxml internal ellipses)
  #:export (sxml-match sxml-match-let sxml-match-let*))

;;; What the patterns call

(define (element-parts node)
  "Return a list of the tag of NODE, its list of attributes and its children, or #f."
  (match node
    (((? symbol? tag) ('@ . attributes) . children) (cons* tag attributes children))
    (((? symbol? tag) . children) (cons* tag '() children))
    (_ #f)))

(define (nodeset? node)
  (and (list? node) (not (element-parts node))))

(define (apply-at-depth depth count proc matches)
  "Apply PROC, which has COUNT values, to what lies DEPTH lists down in MATCHES."
  (if (zero? depth)
      (proc matches)
      (let ((rows (map-in-order
                   (lambda (one)
                     (call-with-values (lambda () (apply-at-depth (- depth 1) count proc one)) list))
                   matches)))
        (apply values (if (null? rows) (make-list count '()) (apply map list rows))))))

;;; Translation

(define (translate-clause pattern tests body again)
  "Return a clause for match.  AGAIN names the procedure that a bare catamorphism calls."
  (define depths '())
  (define catamorphisms '())
  (define (note! id depth)
    (set! depths (acons id depth depths))
    id)
  (define (catamorphism proc ids depth)
    (let ((matches (car (generate-temporaries '(matches)))))
      (for-each (lambda (id) (note! id depth)) ids)
      (set! catamorphisms
            (acons ids #`(apply-at-depth #,depth #,(length ids) #,proc #,matches) catamorphisms))
      matches))
  (define (binder form depth)
    (syntax-case form ()
      ((proc arrow id ...) (named? #'arrow '->) (catamorphism #'proc #'(id ...) depth))
      ((id ...) (catamorphism again #'(id ...) depth))
      (id (note! #'id depth))))
  (define (attribute form depth)
    (syntax-case form (unquote)
      ((name ((unquote target) default))
       #`(= (lambda (all) (or (assq 'name all) (list 'name default))) (_ #,(binder #'target depth) . _)))
      ((name value) #`(= (lambda (all) (assq 'name all)) (_ #,(node #'value depth) . _)))
      (_ (syntax-violation 'sxml-match "bad attribute pattern" pattern form))))
  (define (attributes forms names depth)
    (syntax-case forms (unquote)
      (() #'_)
      ((unquote target)
       #`(= (lambda (all) (remove (lambda (one) (memq (car one) '#,names)) all))
            #,(binder #'target depth)))
      (((name . value) . others)
       (let ((first (attribute #'(name . value) depth)))
         #`(and #,first #,(attributes #'others (cons #'name names) depth))))))
  (define (nodes forms depth)
    (syntax-case forms (unquote)
      (() '())
      ((unquote target) (binder #'target depth))
      ((first dots other ...)
       (ellipsis? #'dots)
       (let ((item (node #'first (+ depth 1))))
         #`(#,item dots #,@(map-in-order (lambda (other) (node other depth)) #'(other ...)))))
      ((first . others)
       (let ((item (node #'first depth)))
         ;; What follows may be an operator's form, which cannot stand after a dot.
         #`(and (#,item . _) (= cdr #,(nodes #'others depth)))))))
  (define (node form depth)
    (syntax-case form (unquote)
      ((unquote target) (binder #'target depth))
      ((head . items) (named? #'head 'list) #`(? nodeset? #,(nodes #'items depth)))
      ((tag (at . given) . children)
       (named? #'at '@)
       (let ((own (attributes #'given '() depth)))
         #`(= element-parts (and ('tag #,own . _) (= cddr #,(nodes #'children depth))))))
      ((tag . children) (node #'(tag (@) . children) depth))
      (id (identifier? #'id) (syntax-violation 'sxml-match "bad pattern" pattern form))
      (_ form)))
  (let* ((translated (node pattern 0))
         (expand (lambda (form) (expand-ellipses form depths))))
    #`(#,translated
       (=> next)
       (if (and #,@(map expand tests))
           #,(fold (lambda (step inner)
                     #`(call-with-values (lambda () #,(cdr step)) (lambda #,(car step) #,inner)))
                   #`(let () #,@(map expand body))
                   catamorphisms)
           (next)))))

(define-syntax sxml-match
  (lambda (form)
    "(sxml-match node (pattern [(guard test ...)] body ...) ...)
Run the first clause whose PATTERN, SXML with ,variables and ellipses in it, fits NODE."
    (define (translate clause)
      (syntax-case clause ()
        ((pattern (head test ...) body ...)
         (named? #'head 'guard)
         (translate-clause #'pattern #'(test ...) #'(body ...) #'again))
        ((pattern body ...) (translate-clause #'pattern '() #'(body ...) #'again))))
    (syntax-case form ()
      ((_ value clause ...)
       #`(let again ((node value))
           (match node
             #,@(map translate #'(clause ...))
             (_ (error 'sxml-match "no matching clause found"))))))))

(define-syntax-rule (sxml-match-let ((pattern value) ...) body ...)
  "Evaluate BODY with the variables of each PATTERN bound to the parts of its VALUE."
  (sxml-match (list 'all '(@) value ...) ((all pattern ...) body ...)))

(define-syntax sxml-match-let*
  (syntax-rules ()
    "As sxml-match-let, but each value sees the variables before it."
    ((_ () body ...) (let () body ...))
    ((_ (first other ...) body ...)
     (sxml-match-let (first) (sxml-match-let* (other ...) body ...)))))
