;;; Rewriting SXML trees.

(define-module (sxml transform)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (fold))
  #:export (foldts post-order pre-post-order replace-range SRV:send-reply))

(define (SRV:send-reply . fragments)
  "Display the tree FRAGMENTS, calling the thunks in it.  Return #f if it was all #f and ()."
  (let send ((fragment fragments) (sent? #f))
    (match fragment
      ((or () #f) sent?)
      (#t #t)
      ((first . others) (send others (send first sent?)))
      ((? procedure?) (fragment) #t)
      (_ (display fragment) #t))))

(define (pre-post-order tree bindings)
  "Rewrite TREE with the handlers that BINDINGS has for its tags, *text* and *default*.
Each is (tag . handler), or has *preorder*, *macro* or bindings for the children between."
  (define (rule-for tag)
    (cdr (or (assq tag bindings)
             (assq '*default* bindings)
             (error "Unknown binding for " tag " and no default"))))
  (define (rewrite-all nodes bindings)
    (map-in-order (lambda (node) (pre-post-order node bindings)) nodes))
  (match tree
    (((? symbol? tag) . children)
     (match (rule-for tag)
       (('*preorder* . handler) (apply handler tree))
       (('*macro* . handler) (pre-post-order (apply handler tree) bindings))
       ((inner . handler) (apply handler tag (rewrite-all children (append inner bindings))))
       (handler (apply handler tag (rewrite-all children bindings)))))
    ((? list?) (rewrite-all tree bindings))
    (_ (match (rule-for '*text*)
         ((or (_ . handler) handler) (handler '*text* tree))))))

(define post-order pre-post-order)

(define (foldts down up here seed tree)
  "Fold TREE into SEED: (HERE seed atom) at a leaf, (DOWN seed node) on entering a node,
and (UP outer-seed inner-seed node) on leaving it."
  (let visit ((node tree) (seed seed))
    (cond ((pair? node) (up seed (fold visit (down seed node) (cdr node)) node))
          ((null? node) seed)
          (else (here seed node)))))

(define (replace-range starts ends forest)
  "Cut from FOREST each range, at any depths, from a node for which STARTS gives a list to one
for which ENDS does.  Those lists take the places of the two nodes."
  (define cutting? #f)
  (define (visit-all nodes)
    (apply append (map-in-order visit nodes)))
  (define (visit node)
    (let ((inside? cutting?))
      (cond (((if inside? ends starts) node)
             => (lambda (replacement)
                  (set! cutting? (not inside?))
                  (if inside? (visit-all replacement) replacement)))
            ((pair? node)
             (let* ((tag (if (symbol? (car node)) (list (car node)) '()))
                    (children (visit-all (list-tail node (length tag)))))
               (if (and inside? cutting? (null? children)) '() (list (append tag children)))))
            (inside? '())
            (else (list node)))))
  (visit-all forest))
