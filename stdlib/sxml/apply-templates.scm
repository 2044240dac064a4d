;;; Rewriting SXML in the manner of XSLT.

(define-module (sxml apply-templates)
  #:use-module ((srfi srfi-1) #:select (append-map filter-map find))
  #:use-module ((sxml xpath) #:select (node-typeof? nodeset?))
  #:export (apply-templates))

(define (apply-templates tree templates)
  "Return the results of the handlers of TEMPLATES on the outermost nodes of TREE that they
match.  A template is (test ... . handler), with a test for each step of a path."
  ;; BEGUN holds what is left of the templates whose first tests the ancestors passed.
  (define (visit node begun)
    (let ((remainders (filter-map (lambda (template)
                                    (and ((node-typeof? (car template)) node) (cdr template)))
                                  (append begun templates))))
      (cond ((find procedure? remainders) => (lambda (handler) (list (handler node))))
            ((pair? node) (visit-all (cdr node) remainders))
            (else '()))))
  (define (visit-all nodes begun)
    (append-map (lambda (node) (visit node begun)) nodes))
  (if (nodeset? tree) (visit-all tree '()) (visit tree '())))
