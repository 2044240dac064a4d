;;; Queries on SXML.  A converter takes a node or a list of nodes, and returns a list of nodes.

(define-module (sxml xpath)
  #:use-module (ice-9 match)
  #:use-module (ice-9 pretty-print)
  #:use-module ((srfi srfi-1) #:select (append-map drop-while fold take-while))
  #:replace ((filter-nodes . filter))
  #:export (map-union node-closure node-eq? node-equal? node-join node-or node-parent node-pos
            node-reduce node-reverse node-self node-trace node-typeof? nodeset? select-kids
            sxpath take-after take-until))

(define (nodeset? x)
  "Return #t if X is a list of nodes, and not a node."
  (or (null? x) (and (pair? x) (not (symbol? (car x))))))

(define (as-nodeset x)
  (if (nodeset? x) x (list x)))

(define (fails test)
  (lambda (node) (memq (test node) '(#f ()))))

(define (node-name node)
  (match node
    ((name . _) name)
    (_ #f)))

(define (element? node)
  (match node
    (((or '@ '*PI*) . _) #f)
    (_ (pair? node))))

(define wildcards
  `((* . ,element?) (*text* . ,string?) (*any* . ,(const #t))))

(define (node-typeof? kind)
  "Return a test for nodes with the name KIND, or of the kind *, *text* or *any*."
  (or (assq-ref wildcards kind)
      (lambda (node) (eq? (node-name node) kind))))

(define (node-eq? other)
  "Return a test for the node OTHER itself."
  (lambda (node) (eq? node other)))

(define (node-equal? other)
  "Return a test for nodes that are equal? to OTHER."
  (lambda (node) (equal? node other)))

(define (node-pos n)
  "Return a converter that picks node N of a list, counting from 1, or from -1 at the end."
  (lambda (nodes)
    (let* ((count (if (nodeset? nodes) (length nodes) 0))
           (index (if (negative? n) (+ count n) (- n 1))))
      (if (< -1 index count) (list (list-ref nodes index)) '()))))

(define (filter-nodes test)
  "Return a converter that keeps the nodes for which TEST gives neither #f nor ()."
  (lambda (nodes) (filter (negate (fails test)) (as-nodeset nodes))))

(define node-self filter-nodes)

(define (take-until test)
  "Return a converter that keeps the nodes before the first that passes TEST."
  (lambda (nodes) (take-while (fails test) (as-nodeset nodes))))

(define (take-after test)
  "Return a converter that keeps the nodes after the first that passes TEST."
  (lambda (nodes)
    (match (drop-while (fails test) (as-nodeset nodes))
      (() '())
      ((_ . after) after))))

(define (map-union proc nodes)
  "Return the results of PROC on each of NODES, splicing those that are lists of nodes."
  (append-map (lambda (node) (as-nodeset (proc node))) nodes))

(define (node-reverse nodes)
  "Return NODES in the opposite order."
  (reverse (as-nodeset nodes)))

(define (node-trace title)
  "Return a converter that prints TITLE and its nodes, and changes nothing."
  (lambda (nodes)
    (simple-format #t "\n-->~a :" title)
    (pretty-print nodes)
    nodes))

(define (select-kids test)
  "Return a converter that gives the children that pass TEST."
  (define (kids node)
    (cond ((nodeset? node) (append-map kids node))
          ((pair? node) ((filter-nodes test) (cdr node)))
          (else '())))
  kids)

(define (node-join . steps)
  "Return a converter that applies each of STEPS to each node that the one before gave."
  (lambda (start)
    (fold (lambda (step nodes) (if (nodeset? nodes) (map-union step nodes) (step nodes)))
          start
          steps)))

(define (node-reduce . converters)
  "Return a converter that applies each of CONVERTERS to all that the one before gave."
  (lambda (start) (fold (lambda (convert nodes) (convert nodes)) start converters)))

(define (node-or . converters)
  "Return a converter that gives the results of all CONVERTERS."
  (lambda (nodes) (append-map (lambda (convert) (or (convert nodes) '())) converters)))

(define (node-closure test)
  "Return a converter that gives the descendants that pass TEST, level by level."
  (define (descendants nodes)
    (if (null? nodes)
        '()
        (append ((select-kids test) nodes) (descendants ((select-kids element?) nodes)))))
  descendants)

(define (node-parent root)
  "Return a converter that gives the parents that nodes have under ROOT."
  (define (parents node)
    (let search ((candidate root))
      (cond ((nodeset? candidate) (append-map search candidate))
            ((not (pair? candidate)) '())
            ((or (memq node (cdr candidate))
                 (memq node ((sxpath '(@ *any*)) candidate)))
             (list candidate))
            (else (append-map search ((select-kids element?) candidate))))))
  (lambda (nodes) (append-map parents (as-nodeset nodes))))

(define (path-step step)
  (define (reducer part)
    (if (number? part) (node-pos part) (filter-nodes (sxpath part))))
  (match step
    ('// (node-or as-nodeset (node-closure (node-typeof? '*any*))))
    ((? symbol?) (select-kids (node-typeof? step)))
    ((? procedure?) step)
    (('equal? node) (select-kids (node-equal? node)))
    (('eq? node) (select-kids (node-eq? node)))
    ((path reducers ...)
     (apply node-reduce
            (if (symbol? path) (path-step path) (sxpath path))
            (map reducer reducers)))
    (_ (error "Invalid path step: " step))))

(define (sxpath path)
  "Return the converter for PATH, a list of steps: names, // for any depth, converters,
and lists of a step and then positions or paths that narrow it."
  (apply node-join (map path-step path)))
