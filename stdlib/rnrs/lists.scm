;;; R6RS: list utilities.

(define-module (rnrs lists)
  #:effects computes
  #:use-module ((srfi srfi-1) #:prefix srfi:)
  #:export (assp fold-left memp remove)
  #:re-export ((srfi:any . exists) (srfi:every . for-all) (srfi:find . find)
               (srfi:fold-right . fold-right) (srfi:partition . partition) (srfi:remove . remp)
               (delq . remq) (delv . remv)
               assoc assq assv cons* filter member memq memv))

(define (assp test alist)
  "Return the first entry of ALIST whose key passes TEST, or #f."
  (srfi:find (lambda (entry) (test (car entry))) alist))

(define (memp test items)
  "Return the first tail of ITEMS whose car passes TEST, or #f."
  (srfi:find-tail test items))

(define (remove item items)
  "Return ITEMS without those that are `equal?' to ITEM."
  (delete item items))

(define fold-left
  (case-lambda
    "Call COMBINE on the result so far, which starts as SEED, and on an item of each
list, from left to right.  Return the last result."
    ((combine seed items)
     (srfi:fold (lambda (item result) (combine result item)) seed items))
    ((combine seed items . others)
     (srfi:fold (lambda (row result) (apply combine result row))
                seed
                (apply srfi:zip items others)))))
