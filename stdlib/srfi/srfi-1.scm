;;; SRFI 1: the list library.  Defined here are the procedures that extend the core's.

(define-module (srfi srfi-1)
  #:effects computes
  #:use-module (srfi srfi-1 walking)
  #:use-module (srfi srfi-1 selectors)
  #:use-module (srfi srfi-1 folding)
  #:use-module (srfi srfi-1 searching)
  #:use-module (srfi srfi-1 sets)
  #:export (map! alist-cons append-reverse!)
  #:replace (map map-in-order for-each list-copy list-index member assoc delete delete!)
  #:re-export (cons list cons* make-list iota pair? null? car cdr set-car! set-cdr!
               caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
               caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
               cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
               list-ref last-pair length append append! reverse reverse!
               filter filter! memq memv assq assv

               proper-list? circular-list? dotted-list? not-pair? null-list? length+
               xcons car+cdr circular-list
               first second third fourth fifth sixth seventh eighth ninth tenth last
               take take! drop take-right drop-right drop-right! split-at split-at!
               append-reverse alist-copy unzip1 unzip2 unzip3 unzip4 unzip5

               fold fold-right pair-fold pair-fold-right reduce reduce-right unfold unfold-right
               list-tabulate append-map append-map! filter-map pair-for-each count zip
               concatenate concatenate!

               find find-tail any every take-while take-while! drop-while span span! break break!
               remove remove! partition partition! alist-delete alist-delete! list=

               delete-duplicates delete-duplicates! lset<= lset= lset-adjoin
               lset-union lset-intersection lset-difference lset-xor lset-diff+intersection
               lset-union! lset-intersection! lset-difference! lset-xor! lset-diff+intersection!))

(define map
  (case-lambda
    ((proc items)
     "Return the results of calling PROC, from left to right, on the items of the lists,
until one ends."
     (check-procedure "map" proc)
     ((@ (guile) map) proc items))
    ((proc first . others)
     (map-shortest proc (cons first others)))))

(define map-in-order map)
(define map! map)

(define for-each
  (case-lambda
    ((proc items)
     "Call PROC, from left to right, on the items of the lists, until one ends."
     (check-procedure "for-each" proc)
     (check-list "for-each" items)
     (let loop ((items items))
       (when (pair? items)
         (proc (car items))
         (loop (cdr items)))))
    ((proc first . others)
     (for-each-shortest proc (cons first others)))))

(define (list-copy items)
  "Return a copy of the pairs of ITEMS, which may be a dotted list."
  ((@@ (srfi srfi-1 selectors) %list-copy) items))

(define list-index
  (case-lambda
    ((test items)
     "Return the position of the first items of the lists that satisfy TEST, or #f."
     (check-procedure "list-index" test)
     (let loop ((items items) (index 0))
       (cond ((null? items) #f)
             ((test (car items)) index)
             (else (loop (cdr items) (+ index 1))))))
    ((test first . others)
     (check-procedure "list-index" test)
     (let loop ((lists (cons first others)) (index 0))
       (cond ((not (all-pairs? lists)) #f)
             ((apply test (cars lists)) index)
             (else (loop (cdrs lists) (+ index 1))))))))

(define member
  (case-lambda
    ((item items)
     "Return the first tail of ITEMS that starts with ITEM, by equal? or by a third
argument, or #f."
     ((@ (guile) member) item items))
    ((item items same?)
     (find-tail (lambda (other) (same? item other)) items))))

(define assoc
  (case-lambda
    ((key alist)
     "Return the first entry of ALIST for KEY, by equal? or by a third argument, or #f."
     (and (pair? alist) ((@ (guile) assoc) key alist)))
    ((key alist same?)
     (find (lambda (entry) (same? key (car entry))) alist))))

(define delete
  (case-lambda
    ((item items)
     "Return a copy of ITEMS without ITEM, by equal? or by a third argument."
     ((@ (guile) delete) item items))
    ((item items same?)
     (remove (lambda (other) (same? item other)) items))))

(define delete!
  (case-lambda
    ((item items)
     "Splice ITEM, by equal? or by a third argument, out of ITEMS, and return the list."
     ((@ (guile) delete!) item items))
    ((item items same?)
     (remove! (lambda (other) (same? item other)) items))))

(define alist-cons acons)

(define (append-reverse! items tail)
  "Reverse ITEMS in place, onto TAIL."
  (reverse! items tail))
