;;; Parsing Texinfo into stexi, a tree like SXML that keeps a command's arguments under %.

(define-module (texinfo)
  #:use-module (ice-9 match)
  #:use-module ((sxml internal tokens) #:select (reject))
  #:use-module (texinfo internal commands)
  #:use-module (texinfo internal parser)
  #:use-module (texinfo internal tokens)
  #:re-export (texi-command-depth texi-command-specs)
  #:export (call-with-file-and-dir stexi->sxml texi->stexi texi-fragment->stexi))

(define (resolve port tree)
  "Carry out @set, @value, @copying and @insertcopying, and put an anchor before each entry
of an index and each definition."
  (define variables '())
  (define copying '())
  (define (visit-all nodes)
    (apply append (map-in-order visit nodes)))
  (define (anchored node name)
    `((anchor (% (name ,(format #f "~a-~a" (car node) (node-text (argument node name)))))) ,node))
  (define (visit node)
    (match node
      (('set (? string? text) . others)
       (let ((end (or (string-index text #\space) (string-length text))))
         (set! variables (acons (string-take text end)
                                (cons (string-trim (string-drop text end)) (visit-all others))
                                variables))
         '()))
      (('value ('% ('key key))) (or (assoc-ref variables key) (reject port "No value for " key)))
      (('copying . body) (set! copying (visit-all body)) '())
      (('insertcopying) copying)
      (('% . arguments) `((% ,@(map (lambda (one) (cons (car one) (visit-all (cdr one)))) arguments))))
      ((command . children)
       (let ((node (cons command (visit-all children))))
         (cond ((definition? command) (anchored node 'name))
               ((eq? (command-type command) 'INDEX) (anchored node 'entry))
               (else (list node)))))
      (_ (list node))))
  (car (visit tree)))

(define (texi-fragment->stexi source)
  "Parse the Texinfo in SOURCE, a string or a port, into a tree whose head is *fragment*."
  (let ((port (if (string? source) (open-input-string source) source)))
    (resolve port (cons '*fragment* (read-blocks port '*fragment*)))))

(define (texi->stexi port)
  "Parse the Texinfo document at PORT, from its @settitle to its @bye."
  (skip-to-title port)
  (let ((title (read-line-nodes port)))
    (resolve port `(texinfo (% (title ,@title)) ,@(read-blocks port 'texinfo)))))

(define (stexi->sxml tree)
  "Return TREE with texinfo-arguments in place of each %."
  (match tree
    ((command . children)
     (cons (if (eq? command '%) 'texinfo-arguments command) (map stexi->sxml children)))
    (_ tree)))

(define (call-with-file-and-dir file proc)
  "Call PROC on a port that reads FILE, with the file's directory as the current one."
  (let ((outside (getcwd)))
    (call-with-input-file file
      (lambda (port)
        (dynamic-wind (lambda () (chdir (dirname file)))
                      (lambda () (proc port))
                      (lambda () (chdir outside)))))))
