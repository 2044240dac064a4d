;;; SRFI 1: searching and filtering.

(define-module (srfi srfi-1 searching)
  #:effects computes
  #:use-module (srfi srfi-1 walking)
  #:export (find find-tail any every take-while take-while! drop-while span span! break break!
            remove remove! partition partition! alist-delete alist-delete! list=))

(define (find-tail test items)
  "Return the first tail of ITEMS whose first item satisfies TEST, or #f."
  (check-procedure "find-tail" test)
  (let loop ((items items))
    (cond ((null? items) #f)
          ((test (car items)) items)
          (else (loop (cdr items))))))

(define (find test items)
  "Return the first of ITEMS that satisfies TEST, or #f."
  (check-procedure "find" test)
  (let loop ((items items))
    (cond ((null? items) #f)
          ((test (car items)) (car items))
          (else (loop (cdr items))))))

(define any
  (case-lambda
    ((test items)
     "Return the first true result of calling TEST on the items of the lists, or #f."
     (check-procedure "any" test)
     (let loop ((items items))
       (cond ((null? items) #f)
             ((null? (cdr items)) (test (car items)))
             (else (or (test (car items)) (loop (cdr items)))))))
    ((test first . others)
     (check-procedure "any" test)
     (let loop ((lists (cons first others)))
       (and (all-pairs? lists)
            (let ((tails (cdrs lists)))
              (if (all-pairs? tails)
                  (or (apply test (cars lists)) (loop tails))
                  (apply test (cars lists)))))))))

(define every
  (case-lambda
    ((test items)
     "Call TEST on the items of the lists until it returns #f.  Return its last result,
or #t if there are no items."
     (check-procedure "every" test)
     (let loop ((items items))
       (cond ((null? items) #t)
             ((null? (cdr items)) (test (car items)))
             (else (and (test (car items)) (loop (cdr items)))))))
    ((test first . others)
     (check-procedure "every" test)
     (let loop ((lists (cons first others)))
       (or (not (all-pairs? lists))
           (let ((tails (cdrs lists)))
             (if (all-pairs? tails)
                 (and (apply test (cars lists)) (loop tails))
                 (apply test (cars lists)))))))))

(define (copy-up-to tail items)
  (if (eq? items tail)
      '()
      (cons (car items) (copy-up-to tail (cdr items)))))

(define (span test items)
  "Return a new list of the leading ITEMS that satisfy TEST, and the rest."
  (check-procedure "span" test)
  (let ((rest (drop-while test items)))
    (values (copy-up-to rest items) rest)))

(define (span! test items)
  "Like span, but cut ITEMS in two."
  (check-procedure "span!" test)
  (let ((head (cons #f items)))
    (let loop ((last head))
      (let ((tail (cdr last)))
        (if (and (not (null? tail)) (test (car tail)))
            (loop tail)
            (begin (set-cdr! last '())
                   (values (cdr head) tail)))))))

(define (opposite who test)
  (check-procedure who test)
  (lambda (item) (not (test item))))

(define (break test items)
  "Return a new list of the ITEMS before the first that satisfies TEST, and the rest."
  (span (opposite "break" test) items))

(define (break! test items)
  "Like break, but cut ITEMS in two."
  (span! (opposite "break!" test) items))

(define (take-while test items)
  "Return a new list of the leading ITEMS that satisfy TEST."
  (call-with-values (lambda () (span test items))
    (lambda (taken rest) taken)))

(define (take-while! test items)
  "Like take-while, but cut ITEMS."
  (call-with-values (lambda () (span! test items))
    (lambda (taken rest) taken)))

(define (drop-while test items)
  "Return what follows the leading ITEMS that satisfy TEST."
  (or (find-tail (opposite "drop-while" test) items) '()))

(define (remove test items)
  "Return a new list of the ITEMS that do not satisfy TEST."
  (check-procedure "remove" test)
  (check-list "remove" items)
  (let loop ((items items) (kept '()))
    (cond ((not (pair? items)) (reverse! kept))
          ((test (car items)) (loop (cdr items) kept))
          (else (loop (cdr items) (cons (car items) kept))))))

(define (remove! test items)
  "Splice out of ITEMS those that satisfy TEST, and return the list."
  (filter! (opposite "remove!" test) items))

(define (partition test items)
  "Return a list of the ITEMS that satisfy TEST, and a list of the others."
  (check-procedure "partition" test)
  (check-list "partition" items)
  (let loop ((items items) (in '()) (out '()))
    (cond ((not (pair? items)) (values (reverse! in) (reverse! out)))
          ((test (car items)) (loop (cdr items) (cons (car items) in) out))
          (else (loop (cdr items) in (cons (car items) out))))))

(define partition! partition)

(define* (alist-delete key alist #:optional (same? equal?))
  "Return a copy of ALIST without the entries for KEY."
  (remove (lambda (entry) (same? key (car entry))) alist))

(define* (alist-delete! key alist #:optional (same? equal?))
  "Splice the entries for KEY out of ALIST, and return it."
  (remove! (lambda (entry) (same? key (car entry))) alist))

(define (list= same? . lists)
  "Return #t if each of LISTS has the length of the next, and items that are SAME?."
  (define (alike? a b)
    (if (or (null? a) (null? b))
        (and (null? a) (null? b))
        (and (same? (car a) (car b)) (alike? (cdr a) (cdr b)))))
  (check-procedure "list=" same?)
  (or (null? lists) (every alike? lists (cdr lists))))
