;;; Hash tables under an equivalence of the caller's.  HASHER takes a key and a size and
;;; gives an integer below the size.  SEARCH takes a key and an association list, as assoc does.

(define-module (guile custom-hashing)
  #:use-module (guile internal arguments)
  #:export (hashx-ref hashx-set! hashx-remove! hashx-get-handle hashx-create-handle!))

;; With a standard pair of procedures, an entry must be where the standard operations look.
(define-syntax-rule (by-equivalence hasher search (equal eqv eq) (argument ...) otherwise)
  (cond ((and (eq? hasher hash) (eq? search assoc)) (equal argument ...))
        ((and (eq? hasher hashv) (eq? search assv)) (eqv argument ...))
        ((and (eq? hasher hashq) (eq? search assq)) (eq argument ...))
        (else otherwise)))

(define (chain-of hasher key)
  (hasher key (@@ (guile hash-tables) %chain-count)))

(define (look-up who search table chain key)
  (unless (hash-table? table)
    (wrong-type-argument who 3 table "hash-table"))
  (let ((handle (search key ((@@ (guile hash-tables) %hash-chain) table chain))))
    (if (or (pair? handle) (not handle))
        handle
        (wrong-type-argument who 2 handle "a pair"))))

(define* (hashx-ref hasher search table key #:optional default)
  "Like hash-ref, with the hash function HASHER and the assoc-like procedure SEARCH."
  (by-equivalence hasher search (hash-ref hashv-ref hashq-ref) (table key default)
    (let ((handle (look-up "hashx-ref" search table (chain-of hasher key) key)))
      (if handle (cdr handle) default))))

(define (hashx-set! hasher search table key value)
  "Like hash-set!, with the hash function HASHER and the assoc-like procedure SEARCH."
  (by-equivalence hasher search (hash-set! hashv-set! hashq-set!) (table key value)
    (let* ((chain (chain-of hasher key))
           (handle (look-up "hashx-set!" search table chain key)))
      ((@@ (guile hash-tables) %hash-chain-set!) table chain (if handle (car handle) key) value)
      value)))

(define (hashx-remove! hasher search table key)
  "Like hash-remove!, with the hash function HASHER and the assoc-like procedure SEARCH."
  (by-equivalence hasher search (hash-remove! hashv-remove! hashq-remove!) (table key)
    (let* ((chain (chain-of hasher key))
           (handle (look-up "hashx-remove!" search table chain key)))
      (when handle
        ((@@ (guile hash-tables) %hash-chain-remove!) table chain (car handle)))
      handle)))

(define (hashx-get-handle hasher search table key)
  "Like hash-get-handle, with the hash function HASHER and the assoc-like procedure SEARCH."
  (by-equivalence hasher search (hash-get-handle hashv-get-handle hashq-get-handle) (table key)
    (look-up "hashx-get-handle" search table (chain-of hasher key) key)))

(define (hashx-create-handle! hasher search table key value)
  "Like hashx-get-handle, but first give KEY the VALUE if it has none."
  (or (hashx-get-handle hasher search table key)
      (begin (hashx-set! hasher search table key value)
             (hashx-get-handle hasher search table key))))
