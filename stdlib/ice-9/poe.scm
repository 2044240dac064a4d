;;; Procedures that remember their results, by the identity of their arguments.

(define-module (ice-9 poe)
  #:export (pure-funcq perfect-funcq))

;; The results are a tree, with a level for each argument.  A node is a pair of a list
;; of its result, if that is known, and a table of the nodes below.
(define (memoize procedure make-table)
  (define root (cons '() #f))
  (define (child node argument)
    (unless (cdr node)
      (set-cdr! node (make-table)))
    (or (hashq-ref (cdr node) argument)
        (let ((new (cons '() #f)))
          (hashq-set! (cdr node) argument new)
          new)))
  (lambda arguments
    (let descend ((node root) (rest arguments))
      (cond ((pair? rest) (descend (child node (car rest)) (cdr rest)))
            ((pair? (car node)) (caar node))
            (else (let ((result (apply procedure arguments)))
                    (set-car! node (list result))
                    result))))))

(define (pure-funcq procedure)
  "Return a PROCEDURE that remembers each result for as long as its arguments live."
  (memoize procedure make-weak-key-hash-table))

(define (perfect-funcq size procedure)
  "Return a PROCEDURE that remembers every result.  SIZE is a hint, and is not needed."
  (memoize procedure make-hash-table))
