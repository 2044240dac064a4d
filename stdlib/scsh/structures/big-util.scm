;;; Scheme 48's structure `big-util'.  Its `any', `first' and `delete' are not SRFI 1's.

(define-module (scsh structures big-util)
  #:use-module ((srfi srfi-1) #:select (any delete-duplicates every filter-map find not-pair?
                                        null-list? partition partition! remove))
  #:re-export (delq delq! error filter filter! filter-map identity null-list? reverse!
               (identity . no-op) (not-pair? . atom?) (find . any) (find . first)
               (partition . partition-list) (partition! . partition-list!))
  #:re-export-and-replace ((remove . delete))
  #:export (any? concatenate-symbol every? memq? n= neq? remove-duplicates))

(define neq? (negate eq?))
(define n= (negate =))

(define (memq? item items)
  "Return #t if ITEM is in the list ITEMS."
  (->bool (memq item items)))

(define (any? test items)
  "Return #t if TEST holds for one of the list ITEMS."
  (->bool (any test items)))

(define (every? test items)
  "Return #t if TEST holds for all of the list ITEMS."
  (->bool (every test items)))

(define (remove-duplicates items)
  "Return the list ITEMS with only the first of those that are eq?."
  (delete-duplicates items eq?))

(define (concatenate-symbol . parts)
  "Return the symbol whose name is what display prints for PARTS."
  (string->symbol (with-output-to-string (lambda () (for-each display parts)))))
