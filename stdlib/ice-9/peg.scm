;;; Parsing expression grammars.

(define-module (ice-9 peg)
  #:use-module (ice-9 peg notation)
  #:use-module (ice-9 peg parsers)
  #:use-module (ice-9 peg simplify-tree)
  #:use-module (srfi srfi-9)
  #:re-export (context-flatten keyword-flatten)
  #:export (compile-peg-pattern define-peg-pattern define-peg-string-patterns match-pattern
            peg-record? peg:end peg:start peg:string peg:substring peg:tree search-for-pattern))

(define-record-type peg
  (make-match start end string tree)
  peg-record?
  (start match-start)
  (end match-end)
  (string match-string)
  (tree match-tree))

(define-syntax-rule (define-accessor (name found) documentation value)
  (define (name found) documentation (and found value)))

(define-accessor (peg:start found) "Return the index where FOUND starts." (match-start found))
(define-accessor (peg:end found) "Return the index where FOUND ends." (match-end found))
(define-accessor (peg:string found) "Return the string that FOUND is in." (match-string found))
(define-accessor (peg:tree found) "Return the tree that FOUND captured." (match-tree found))
(define-accessor (peg:substring found) "Return the text that FOUND matched."
  (substring (match-string found) (match-start found) (match-end found)))

(define (compile-peg-pattern pattern capture)
  "Return the syntax of a parser for PATTERN, whose tree is empty if CAPTURE is none."
  (define (compile pattern)
    (compile-peg-pattern pattern capture))
  (define (leaf parser)
    (if (eq? capture 'none) #`(ignoring-parser #,parser) parser))
  (define (invalid)
    (syntax-violation #f "not a parsing expression" pattern))
  (syntax-case pattern ()
    (word (string? (syntax->datum #'word)) (leaf #'(literal-parser word)))
    (name (eq? (syntax->datum #'name) 'peg-any) (leaf #'(range-parser #\nul #\x10ffff)))
    ;; A rule may be defined after its use.
    (name (identifier? #'name) #'(lambda (text size at) (name text size at)))
    ((head part ...)
     (let ((parts #'(part ...)))
       (define (only)
         (if (= (length parts) 1) (car parts) (invalid)))
       (case (syntax->datum #'head)
         ((and) (leaf #`(sequence-parser #,@(map compile parts))))
         ((or) #`(choice-parser #,@(map compile parts)))
         ((*) (leaf #`(repeating-parser #,(compile (only)) 0 #f)))
         ((+) (leaf #`(repeating-parser #,(compile (only)) 1 #f)))
         ((?) (leaf #`(repeating-parser #,(compile (only)) 0 #t)))
         ((followed-by) #`(look-ahead-parser #,(compile (only)) #t))
         ((not-followed-by) #`(look-ahead-parser #,(compile (only)) #f))
         ((ignore) (compile-peg-pattern (only) 'none))
         ((capture) (compile-peg-pattern (only) 'body))
         ((range) (if (= (length parts) 2) (leaf #'(range-parser part ...)) (invalid)))
         ((peg) (compile (read-pattern (syntax->datum (only)) #'head)))
         (else (invalid)))))
    (_ (invalid))))

(define-syntax define-peg-pattern
  (lambda (form)
    "(define-peg-pattern name capture pattern)
Define NAME as a parser.  Its tree is tagged with NAME if CAPTURE is all, bare if that is
body, and empty if it is none."
    (syntax-case form ()
      ((_ name capture pattern)
       (let ((parser (compile-peg-pattern #'pattern 'body)))
         #`(define name
             (remembering-parser
              #,(case (syntax->datum #'capture)
                  ((all) #`(tagging-parser 'name #,parser))
                  ((body) parser)
                  ((none) #`(ignoring-parser #,parser))
                  (else (syntax-violation #f "expected all, body or none" form #'capture))))))))))

(define-syntax define-peg-string-patterns
  (lambda (form)
    "(define-peg-string-patterns grammar)
Define a parser for each rule of the string GRAMMAR.  The arrows <--, <- and < stand for
the capture types all, body and none."
    (syntax-case form ()
      ((keyword grammar)
       (string? (syntax->datum #'grammar))
       (with-syntax (((rule ...) (read-grammar (syntax->datum #'grammar) #'keyword)))
         #'(begin (define-peg-pattern . rule) ...))))))

(define (find-match parser text last-start)
  (run-parser parser text last-start (lambda (start end tree) (make-match start end text tree))))

(define (match-pattern parser text)
  "Return the match of PARSER at the start of TEXT, or #f."
  (find-match parser text 0))

(define-syntax search-for-pattern
  (lambda (form)
    "(search-for-pattern pattern text)
Return the first match in TEXT of PATTERN, a parser or a pattern in either notation, or #f."
    (syntax-case form ()
      ((keyword pattern expression)
       (let ((datum (syntax->datum #'pattern)))
         #`(let ((text expression))
             (find-match #,(compile-peg-pattern
                            (if (string? datum) (read-pattern datum #'keyword) #'pattern)
                            'body)
                         text
                         (string-length text))))))))
