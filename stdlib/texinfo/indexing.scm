;;; The index of a stexi document.

(define-module (texinfo indexing)
  #:use-module (ice-9 match)
  #:use-module (texinfo internal commands)
  #:export (stexi-extract-index))

(define (stexi-extract-index tree _manual-name _kind)
  "Return a pair of the text and the anchor's name for each index entry and definition in TREE,
last first.  As in Guile, entries of every kind are included."
  (let visit ((nodes (list tree)) (entries '()))
    (match nodes
      (() entries)
      ((('anchor ('% ('name anchor))) (and next (command . _)) . _)
       (visit (cdr nodes)
              (cond ((definition? command) (acons (node-text (argument next 'name)) anchor entries))
                    ((eq? (command-type command) 'INDEX)
                     (acons (node-text (argument next 'entry)) anchor entries))
                    (else entries))))
      (((? pair? node) . others) (visit others (visit (node-body node) entries)))
      ((_ . others) (visit others entries)))))
