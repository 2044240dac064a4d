;;; Sorting, grouping and counting by a key.

(define-module (limpet grouping)
  #:effects computes
  #:use-module (guile internal arguments)
  #:export (sort-by group-by frequencies))

(define (items-of who position sequence)
  (cond ((list? sequence) sequence)
        ((vector? sequence) (vector->list sequence))
        (else (wrong-type-argument who position sequence "list or vector"))))

(define (key<? a b)
  (define (both? type?) (and (type? a) (type? b)))
  (cond ((both? real?) (< a b))
        ((both? string?) (string<? a b))
        ((both? symbol?) (string<? (symbol->string a) (symbol->string b)))
        ((both? char?) (char<? a b))
        ((both? boolean?) (and b (not a)))
        ((both? pair?) (or (key<? (car a) (car b))
                           (and (not (key<? (car b) (car a))) (key<? (cdr a) (cdr b)))))
        ((both? list?) (pair? b))
        (else (scm-error 'wrong-type-arg "sort-by" "Cannot compare the keys ~S and ~S"
                         (list a b) (list a b)))))

(define* (sort-by key items #:optional (less? key<?) #:key descending?)
  "Return ITEMS, a list or a vector, in the order of what KEY gives for each.  Keys may be
numbers, strings, symbols, characters, booleans or lists of those, or anything that LESS?
compares.  Items with equal keys keep their order."
  (let* ((keyed (map (lambda (item) (cons (key item) item)) (items-of "sort-by" 2 items)))
         (sorted (map cdr (stable-sort keyed (if descending?
                                                 (lambda (a b) (less? (car b) (car a)))
                                                 (lambda (a b) (less? (car a) (car b))))))))
    (if (vector? items) (list->vector sorted) sorted)))

;; An alist of each distinct key, in order of first appearance, and what ADD made of its items.
(define (fold-by key add seed items)
  (let ((table (make-hash-table))
        (entries '()))
    (for-each (lambda (item)
                (let* ((name (key item))
                       (entry (or (hash-ref table name)
                                  (let ((entry (cons name seed)))
                                    (hash-set! table name entry)
                                    (set! entries (cons entry entries))
                                    entry))))
                  (set-cdr! entry (add item (cdr entry)))))
              items)
    (reverse entries)))

(define (group-by key items)
  "Return a list of (key item ...) for each distinct result of KEY on ITEMS, a list or a
vector.  Groups and their items are in order of appearance."
  (map (lambda (group) (cons (car group) (reverse (cdr group))))
       (fold-by key cons '() (items-of "group-by" 2 items))))

(define (frequencies items)
  "Return an alist of each distinct member of ITEMS, a list or a vector, and the number of
times that it occurs, in order of first appearance."
  (fold-by identity (lambda (_ count) (+ count 1)) 0 (items-of "frequencies" 1 items)))
