;;; Tidying the trees that parsers give.

(define-module (ice-9 peg simplify-tree)
  #:use-module ((srfi srfi-1) #:select (append-map))
  #:export (context-flatten keyword-flatten string-collapse))

(define (string-collapse tree)
  "Join the strings that stand together in TREE, and replace each list of one by its item."
  (define (flush strings done)
    (if (null? strings) done (cons (string-concatenate-reverse strings) done)))
  (if (list? tree)
      (let loop ((items (map string-collapse tree)) (strings '()) (done '()))
        (cond ((null? items)
               (let ((joined (reverse (flush strings done))))
                 (if (= (length joined) 1) (car joined) joined)))
              ((string? (car items)) (loop (cdr items) (cons (car items) strings) done))
              (else (loop (cdr items) '() (cons (car items) (flush strings done))))))
      tree))

(define (context-flatten keep? tree)
  "Flatten TREE, except for the lists in it that pass KEEP?."
  (define (items tree)
    (cond ((null? tree) '())
          ((or (not (list? tree)) (and (pair? (cdr tree)) (keep? tree))) (list tree))
          (else (append-map items tree))))
  (if (list? tree) (items tree) tree))

(define (keyword-flatten keywords tree)
  "Flatten TREE, except for the lists in it that start with one of KEYWORDS."
  (context-flatten (lambda (node) (member (car node) keywords)) tree))
