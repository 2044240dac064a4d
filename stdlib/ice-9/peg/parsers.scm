;;; Parsers.  Each takes a string, its length and an index, and gives #f or a list of an end and a tree.

(define-module (ice-9 peg parsers)
  #:use-module (ice-9 match)
  #:use-module (ice-9 peg simplify-tree)
  #:export (choice-parser ignoring-parser literal-parser look-ahead-parser range-parser
            remembering-parser repeating-parser run-parser sequence-parser tagging-parser))

(define (unwrapped tree)
  (match tree
    ((only) only)
    (_ tree)))

(define (with-tree tree trees)
  (match (unwrapped tree)
    (() trees)
    (kept (cons kept trees))))

(define (literal-parser word)
  (lambda (text size at)
    (and (string-prefix? word text 0 (string-length word) at size)
         (list (+ at (string-length word)) word))))

(define (range-parser low high)
  (lambda (text size at)
    (and (< at size)
         (char<=? low (string-ref text at) high)
         (list (+ at 1) (string (string-ref text at))))))

(define (sequence-parser . parts)
  (lambda (text size at)
    (let loop ((parts parts) (at at) (trees '()))
      (if (null? parts)
          (list at (reverse trees))
          (match ((car parts) text size at)
            (#f #f)
            ((end tree) (loop (cdr parts) end (with-tree tree trees))))))))

(define (choice-parser . choices)
  (lambda (text size at)
    (or-map (lambda (choice) (choice text size at)) choices)))

(define (repeating-parser part least once?)
  (lambda (text size at)
    (let loop ((at at) (count 0) (trees '()))
      (match (and (not (and once? (= count 1))) (part text size at))
        (((? (lambda (end) (> end at)) end) tree) (loop end (+ count 1) (with-tree tree trees)))
        (_ (and (>= count least) (list at (reverse trees))))))))

(define (look-ahead-parser part wanted?)
  (lambda (text size at)
    ;; As in Guile, a match of no text counts as none.
    (let ((result (part text size at)))
      (and (eq? wanted? (and result (> (car result) at))) (list at '())))))

(define (changing-tree part change)
  (lambda (text size at)
    (match (part text size at)
      (#f #f)
      ((end tree) (list end (change tree))))))

(define (ignoring-parser part)
  (changing-tree part (const '())))

(define (tagging-parser name part)
  (changing-tree part
                 (lambda (tree)
                   (match (unwrapped tree)
                     (() name)
                     ((and trees ((not (? symbol?)) . _)) (cons name trees))
                     (other (list name other))))))

;; For each rule, a table of its results by index.  They last for one run, so that backtracking stays linear.
(define remembered (make-parameter #f))

(define (remembering-parser part)
  (lambda (text size at)
    (match (remembered)
      (((? (lambda (own) (eq? own text))) . tables)
       (let* ((entry (hashq-create-handle! tables part #f))
              (results (or (cdr entry) (begin (set-cdr! entry (make-hash-table)) (cdr entry)))))
         (match (hashv-get-handle results at)
           (#f (let ((result (part text size at)))
                 (hashv-set! results at result)
                 result))
           ((_ . result) result))))
      (_ (part text size at)))))

(define (run-parser parser text last-start found)
  "Try PARSER at each index of TEXT up to LAST-START.  Call FOUND on the start, end and
tree of the first match, or return #f."
  (parameterize ((remembered (cons text (make-hash-table))))
    (let loop ((at 0))
      (match (parser text (string-length text) at)
        (#f (and (< at last-start) (loop (+ at 1))))
        ((end tree) (found at end (string-collapse tree)))))))
