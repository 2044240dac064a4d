;;; From a use of lalr-parser to the code of its parser.

(define-module (system base lalr grammar)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (append-map fold span))
  #:use-module (system base lalr drivers)
  #:use-module (system base lalr tables)
  #:export (expand-parser))

(define (fault message form)
  (syntax-violation 'lalr-parser message form))

(define (option? form)
  (match (syntax->datum form)
    (((or 'expect: 'driver: 'output: 'out-table:) . _) #t)
    (_ #f)))

(define (checked-option form)
  (match (syntax->datum form)
    ((and option (or ('expect: (? integer?)) ('driver: (or 'lr 'glr)))) option)
    (_ (fault "the options are (expect: NUMBER), (driver: lr) and (driver: glr)" form))))

(define (read-tokens form)
  "Return the terminals, and a list of (terminal level . associativity)."
  (let loop ((items (syntax->datum form)) (level 1) (terminals '()) (precedences '()))
    (match items
      (() (values (cons* '*eoi* 'error (reverse terminals)) precedences))
      (((? symbol? terminal) . more) (loop more level (cons terminal terminals) precedences))
      ((((and kind (or 'left: 'right: 'nonassoc:)) (? symbol? names) ...) . more)
       (loop more (+ level 1) (append (reverse names) terminals)
             (append (map (lambda (name) (cons* name level kind)) names) precedences)))
      (_ (fault "invalid list of tokens" form)))))

(define (numbered context prefix count)
  (map (lambda (n) (datum->syntax context (symbol-append prefix (string->symbol (number->string n)))))
       (iota count 1)))

(define (read-productions form)
  "Return (nonterminal right-side action) for each alternative.  Only the right side is a datum,
and the action is #f if there is none."
  (syntax-case form ()
    ((name first . others)
     (identifier? #'name)
     (let loop ((items #'(first . others)))
       (syntax-case items ()
         (() '())
         (((symbol ...) colon action . more)
          (eq? (syntax->datum #'colon) ':)
          (cons (list #'name (syntax->datum #'(symbol ...)) #'(begin action)) (loop #'more)))
         (((symbol ...) . more)
          (cons (list #'name (syntax->datum #'(symbol ...)) #f) (loop #'more)))
         (_ (fault "invalid production" form)))))
    (_ (fault "a rule needs a nonterminal and at least one production" form))))

(define (action-code production index)
  "With no action, the value is a vector of a name for the production and its symbols' values."
  (match production
    ((name right action)
     (let* ((size (length (filter symbol? right)))
            (parts (numbered name '$ size))
            (label (string->symbol (format #f "~a-~a" (syntax->datum name) index))))
       #`(cons* '#,name #,size
                (lambda (#,(datum->syntax name 'yypushback) #,(datum->syntax name 'yyerror)
                         #,@parts #,@(numbered name '@ size))
                  #,(or action #`(vector '#,(datum->syntax name label) #,@parts))))))))

(define (production->rule production terminals symbols precedences)
  "A rule has the precedence that prec: names, or else that of its last terminal."
  (define (level-of symbol otherwise)
    (cond ((assq-ref precedences symbol) => car)
          ((memq symbol terminals) 0)
          (else otherwise)))
  (match production
    ((name right _)
     (let ((plain (filter symbol? right)))
       (for-each (match-lambda
                   ((or ('prec: symbol) symbol)
                    (unless (memq symbol symbols)
                      (fault (format #f "invalid terminal or nonterminal ~s" symbol) name))))
                 right)
       (cons* (syntax->datum name)
              (match right
                ((_ ... ('prec: terminal)) (level-of terminal 0))
                (_ (fold level-of 0 plain)))
              plain)))))

(define (expand-parser form)
  (define-values (option-forms grammar)
    (syntax-case form () ((_ item ...) (span option? #'(item ...)))))
  (when (< (length grammar) 2)
    (fault "a grammar needs its tokens and at least one rule" form))
  (let* ((options (map checked-option option-forms))
         (generalized? (member '(driver: glr) options))
         (groups (map read-productions (cdr grammar)))
         (names (map (lambda (group) (syntax->datum (caar group))) groups))
         (conflicts '()))
    (define-values (terminals precedences) (read-tokens (car grammar)))
    (define symbols (append terminals names))
    (for-each (lambda (symbol)
                (when (memq symbol (cdr (memq symbol symbols)))
                  (fault (format #f "~s is defined twice" symbol) form)))
              symbols)
    (let ((table (make-tables terminals precedences
                              (cons `(*start* 0 ,(car names) *eoi*)
                                    (map (lambda (one) (production->rule one terminals symbols precedences))
                                         (apply append groups)))
                              generalized?
                              (lambda (text) (set! conflicts (cons text conflicts))))))
      (match (assq 'expect: options)
        ((_ expected)
         (when (> (length conflicts) expected)
           (format (current-warning-port) "~{%% ~a~%~}" (reverse conflicts))))
        (#f #t))
      #`(#,(if generalized? #'generalized-parser #'deterministic-parser)
         '#,(datum->syntax #'here table)
         (vector #,@(append-map (lambda (group) (map action-code group (iota (length group) 1)))
                                groups))))))
