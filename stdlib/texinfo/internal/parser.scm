;;; From Texinfo to its tree, stexi.

(define-module (texinfo internal parser)
  #:use-module (ice-9 match)
  #:use-module ((ice-9 textual-ports) #:select (get-string-all))
  #:use-module ((srfi srfi-1) #:select (append-map break span))
  #:use-module ((sxml internal reading) #:select (in-order))
  #:use-module ((sxml internal tokens) #:select (reject))
  #:use-module (sxml ssax input-parse)
  #:use-module (texinfo internal commands)
  #:use-module (texinfo internal tokens)
  #:use-module (texinfo string-utils)
  #:export (complete-start-command read-blocks read-line-nodes))

;;; White space and paragraphs

(define (trim-first nodes trim)
  (match nodes
    (((? string? text) . others)
     (let ((left (trim text)))
       (if (string-null? left) others (cons left others))))
    (_ nodes)))

(define (trim-last nodes trim)
  (reverse (trim-first (reverse nodes) trim)))

(define (tidy nodes)
  "Make each run of white space one space, and drop any at the two ends."
  (define (collapse node)
    (if (string? node) (collapse-repeated-chars (transform-string node "\n\t\r" #\space)) node))
  (trim-last (trim-first (map collapse nodes) string-trim) string-trim-right))

(define (paragraphs nodes)
  "Wrap each run of inline NODES in a paragraph.  A #f stands for a blank line."
  (define-values (run others) (span inline? nodes))
  (append (match (tidy run)
            (() '())
            (text `((para ,@text))))
          (match others
            (() '())
            ((#f . more) (paragraphs more))
            ((block . more) (cons block (paragraphs more))))))

;;; Arguments

(define (split-at-commas nodes)
  (let loop ((pieces (append-map (lambda (node)
                                   (if (string? node)
                                       (cdr (append-map (lambda (part) (list #f part))
                                                        (string-split node #\,)))
                                       (list node)))
                                 nodes)))
    (define-values (part others) (span identity pieces))
    (cons (match (tidy part) (() #f) (nodes nodes))
          (if (null? others) '() (loop (cdr others))))))

(define (name-arguments port command given)
  "Pair the parameters of COMMAND with GIVEN, each of which is a list of nodes or #f."
  (let loop ((parameters (command-parameters command)) (given given) (optional? #f))
    (match (cons parameters given)
      (((? symbol? name) . _) `((,name ,@(apply append (filter identity given)))))
      ((()) '())
      ((() . _) (reject port "@-command didn't expect more arguments:" command given))
      (((#:opt . names) . _) (loop names given #t))
      (((name . names) (? pair? value) . more) (acons name value (loop names more optional?)))
      (((name . names) . _)
       (unless optional? (reject port "@-command expected more arguments:" command name))
       (loop names (if (null? given) given (cdr given)) #t)))))

(define (name-words port command nodes)
  "Pair the parameters of COMMAND with the words of NODES.  Braces make one word of several."
  (define (first-word nodes word)
    (match nodes
      ((('*braces* . inside) . others) (first-word others (append word inside)))
      (((? string? text) . others)
       (match (string-index text #\space)
         (#f (first-word others (append word (list text))))
         (end (values (append word (tidy (list (string-take text end))))
                      (tidy (cons (string-drop text end) others))))))
      ((node . others) (first-word others (append word (list node))))
      (() (values word '()))))
  (let loop ((parameters (command-parameters command)) (nodes nodes))
    (match parameters
      (() (if (null? nodes) '() (reject port "@-command didn't expect more args" command nodes)))
      ((name . names)
       (when (null? nodes) (reject port "@-command expects more args" command parameters))
       (call-with-values (lambda () (first-word nodes '()))
         (lambda (word others) (acons name word (loop names others)))))
      (name `((,name ,@nodes))))))

(define (list-arguments port command line)
  (define (mark)
    (match (and (string-prefix? "@" line) (string-trim-both line (char-set #\@ #\{ #\})))
      (#f (and (= (string-length line) 1) line))
      (name (and (inline? (list (string->symbol name))) (list (string->symbol name))))))
  (match (cons command line)
    (('enumerate . "") '())
    (('itemize . "") '((bullet (bullet))))
    (('enumerate . _)
     (unless (or (string-every char-set:digit line)
                 (and (= (string-length line) 1) (string-every char-set:letter line)))
       (reject port "Invalid enumerate start" line))
     `((start ,line)))
    (_ `((,(if (eq? command 'itemize) 'bullet 'formatter)
          ,(or (mark) (reject port "Invalid @item formatter" line)))))))

(define (complete-start-command command port)
  "Read the arguments of COMMAND.  Return the command that it stands for, its arguments and its
type."
  (define type (command-type command))
  (define (plain closing)
    (name-arguments port command
                    (map (lambda (text) (and text (list text))) (read-arguments port closing))))
  (when (memq type '(INLINE-TEXT INLINE-ARGS INLINE-TEXT-ARGS))
    (unless (eq? command '*braces*)
      (assert-curr-char '(#\{) "Inline element lacks {" port)))
  (if (eq? type 'ALIAS)
      (complete-start-command (command-parameters command) port)
      (values command
              (case type
                ((INLINE-TEXT EOL-TEXT EMPTY-COMMAND ITEM) '())
                ((INLINE-ARGS) (plain #\}))
                ((EOL-ARGS) (plain #\newline))
                ((INLINE-TEXT-ARGS)
                 (name-arguments port command (split-at-commas (read-nodes port #f #t))))
                ((ENVIRON EOL-TEXT-ARGS INDEX) (name-words port command (read-line-nodes port)))
                ((TABLE-ENVIRON) (list-arguments port command (read-rest-of-line port)))
                (else (reject port "Unknown command" command)))
              type)))

;;; Nodes

(define (read-line-nodes port)
  (tidy (read-nodes (open-input-string (read-rest-of-line port)) '*fragment* #t)))

(define (list-items nodes)
  "NODES has an empty item or entry where each starts.  Move what follows into it."
  (define (start? node)
    (and (pair? node) (memq (car node) '(item entry))))
  (let loop ((nodes nodes) (start #f))
    (define-values (inside others) (break start? nodes))
    (append (if start (list (append start (paragraphs inside))) (paragraphs inside))
            (if (null? others) '() (loop (cdr others) (car others))))))

(define (read-environment port command)
  (cond ((eq? command 'verbatim)
         (in-order (read-verbatim-body port (lambda (line end seed) (cons* end line seed)) '()) #f))
        ((preformatted? command)
         (trim-last (read-nodes port command #t)
                    (lambda (text) (if (string-suffix? "\n" text) (string-drop-right text 1) text))))
        (else (read-blocks port command))))

(define (read-blocks port parent)
  (list-items (read-nodes port parent #f)))

(define (read-node port written parent)
  (define-values (command arguments type) (complete-start-command written port))
  `(,(if (and (eq? command 'item) (memq parent '(table ftable vtable))) 'entry command)
    ,@(if (null? arguments) '() `((% ,@arguments)))
    ,@(case type
        ((INLINE-TEXT)
         (let ((nodes (read-nodes port #f #t)))
           (if (or (eq? command 'w) (preformatted? parent)) nodes (tidy nodes))))
        ((EOL-TEXT) (read-line-nodes port))
        ((ENVIRON TABLE-ENVIRON) (read-environment port command))
        ((ITEM)
         (case parent
           ((itemize enumerate) '())
           ((table ftable vtable) `((% (heading ,@(read-line-nodes port)))))
           (else (reject port "@item must be within a table environment" parent))))
        (else '()))))

(define (read-nodes port parent preserve-space?)
  "Read to the end of the command PARENT, or through a closing brace if that is #f."
  (define outermost? (memq parent '(texinfo *fragment*)))
  (define (table? command)
    (eq? (command-type command) 'TABLE-ENVIRON))
  (let loop ((seed '()) (included 0))
    (define-values (nodes token)
      (read-char-data port outermost? preserve-space?
                      (lambda (text more nodes) (cons* more text nodes))
                      seed))
    (match token
      ((or (? eof-object?) ('START . 'bye))
       (unless outermost? (reject port "Expecting @end for " parent ", got " token))
       (in-order nodes #f))
      (('PARA . _) (loop (cons #f nodes) included))
      (('START . 'include)
       (let ((file (read-rest-of-line port)))
         (when (> included 10000) (reject port "Too many uses of @include, at " file))
         (unread-string (call-with-input-file file get-string-all) port)
         (loop nodes (+ included 1))))
      (('START . command) (loop (cons (read-node port command parent) nodes) included))
      (('END . command)
       (unless (or (eq? command parent) (and (table? command) (table? parent)))
         (reject port "Expecting @end for " parent ", got " token))
       (in-order nodes #f)))))
