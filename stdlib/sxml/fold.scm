;;; Folds over trees.

(define-module (sxml fold)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (fold))
  #:export (fold-layout fold-values foldt foldts foldts* foldts*-values))

(define (atom? tree)
  (not (pair? tree)))

(define (foldt up here tree)
  "Return (HERE TREE) for a leaf, and otherwise call UP on the list of the children's results."
  (if (atom? tree)
      (here tree)
      (up (map-in-order (lambda (child) (foldt up here child)) tree))))

(define (foldts down up here seed tree)
  "Fold TREE into SEED: (HERE seed leaf) at a leaf, (DOWN seed node) on entering a node,
and (UP outer-seed inner-seed node) on leaving it.  A node's tag counts as a leaf."
  (foldts* (lambda (seed node) (values (down seed node) node)) up here seed tree))

(define (foldts* down up here seed tree)
  "As foldts, but DOWN returns two values: the seed, and the node to visit instead."
  (let visit ((node tree) (seed seed))
    (if (atom? node)
        (here seed node)
        (call-with-values (lambda () (down seed node))
          (lambda (inner node) (up seed (fold visit inner node) node))))))

(define (fold-values proc items . seeds)
  "Call (PROC item seed ...) on each of ITEMS.  Its values are the next SEEDS."
  (if (null? items)
      (apply values seeds)
      (call-with-values (lambda () (apply proc (car items) seeds))
        (lambda seeds (apply fold-values proc (cdr items) seeds)))))

(define (foldts*-values down up here tree . seeds)
  "As foldts*, with any number of SEEDS.  Each procedure takes the node first, and DOWN
returns it first."
  (define (visit node . seeds)
    (if (atom? node)
        (apply here node seeds)
        (let ()
          (define-values (replacement . inner) (apply down node seeds))
          (define-values folded (apply fold-values visit replacement inner))
          (apply up replacement (append seeds folded)))))
  (apply visit tree seeds))

(define (fold-layout tree bindings params layout stylesheet)
  "Rewrite TREE by BINDINGS, passing LAYOUT from each node to the next.  A node's attributes
and its entry in STYLESHEET are added to PARAMS.  Return the new tree and the last layout."
  (define (required tag bindings)
    (or (assq-ref bindings tag) (error "no binding for" tag)))
  ;; Returns the layout and then the tree, as the handlers do.
  (define (visit node bindings params layout)
    (define (handler key)
      (assq-ref (or (assq-ref bindings (car node)) '()) key))
    (define (descend tag attributes children)
      (let* ((own (cons (append attributes (or (assq-ref stylesheet tag) '())) params))
             (inner (append (or (handler 'bindings) '()) bindings))
             (start (handler 'pre-layout)))
        (define-values (end results)
          (fold-values (lambda (child layout results)
                         (define-values (next result) (visit child inner own layout))
                         (values next (cons result results)))
                       children
                       (if start (start node params layout) layout)
                       '()))
        ((or (handler 'post) (required '*default* bindings)) tag own layout end (reverse results))))
    (cond ((atom? node) ((required '*text* bindings) node params layout))
          ((handler 'macro) => (lambda (expand) (visit (apply expand node) bindings params layout)))
          ((handler 'pre) => (lambda (replace) (values layout (apply replace node))))
          (else (match node
                  ((tag ('@ . attributes) . children) (descend tag attributes children))
                  ((tag . children) (descend tag '() children))))))
  (call-with-values (lambda () (visit tree bindings (list params) layout))
    (lambda (layout tree) (values tree layout))))
