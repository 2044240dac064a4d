;;; Persistent lists with quick indexing, and association lists with quick searching.
;;;
;;; A vlist is the first so many items of a run, newest last, on top of the run's base,
;;; which is another vlist.  Adding to the vlist that has all of its run extends the run
;;; in place; adding to any other starts a new run.

(define-module (ice-9 vlist)
  #:effects computes
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:use-module ((srfi srfi-1) #:select (fold unfold-right append-map))
  #:use-module (guile internal arguments)
  #:export (vlist? vlist-null vlist-null? vlist-cons vlist-head vlist-tail vlist-ref vlist-length
            vlist-drop vlist-take vlist-fold vlist-fold-right vlist-for-each vlist-map
            vlist-filter vlist-delete vlist-reverse vlist-append vlist-unfold vlist-unfold-right
            list->vlist vlist->list block-growth-factor
            vhash? vhash-cons vhash-consq vhash-consv vhash-assoc vhash-assq vhash-assv
            vhash-delete vhash-delq vhash-delv vhash-fold vhash-fold-right
            vhash-fold* vhash-foldq* vhash-foldv* alist->vhash))

;; In a vhash's run, POSITIONS maps a key's hash to where its entries are, newest first.
(define-record-type <run>
  (make-run base items filled positions)
  run?
  (base run-base)
  (items run-items set-run-items!)
  (filled run-filled set-run-filled!)
  (positions run-positions))

(define-record-type <vlist>
  (make-vlist run count length)
  vlist?
  (run vlist-run)
  (count vlist-count)
  (length vlist-length))

(set-record-type-printer! <vlist>
  (lambda (vlist port)
    (if (vhash? vlist)
        (simple-format port "#<vhash ~a ~a pairs>"
                       (number->string (object-address vlist) 16) (vlist-length vlist))
        (simple-format port "#<vlist ~a>" (vlist->list vlist)))))

(define block-growth-factor (make-fluid 2))

(define vlist-null (make-vlist (make-run #f #() #f #f) 0 0))

(define (vlist-null? vlist)
  "Return #t if VLIST is empty."
  (zero? (vlist-length vlist)))

(define (vhash? x)
  "Return #t if X is a vlist whose first item was added by vhash-cons or its kin."
  (and (vlist? x) (run-positions (vlist-run x)) #t))

(define (extend vlist item hashed?)
  (let ((run (vlist-run vlist)) (count (vlist-count vlist)) (length (+ (vlist-length vlist) 1)))
    (cond ((and (eqv? count (run-filled run)) (eq? hashed? (vhash? vlist)))
           (when (= count (vector-length (run-items run)))
             (let ((larger (make-vector (* count (max 2 (fluid-ref block-growth-factor))) #f)))
               (vector-copy! larger 0 (run-items run))
               (set-run-items! run larger)))
           (vector-set! (run-items run) count item)
           (set-run-filled! run (+ count 1))
           (make-vlist run (+ count 1) length))
          (else
           (make-vlist (make-run vlist (vector item) 1 (and hashed? (make-hash-table))) 1 length)))))

(define (vlist-cons item vlist)
  "Return VLIST with ITEM in front."
  (extend vlist item #f))

(define (vlist-drop vlist count)
  "Return what follows the first COUNT items of VLIST."
  (unless (<= 0 count (vlist-length vlist))
    (argument-out-of-range "vlist-drop" 2 count))
  (let loop ((vlist vlist) (count count))
    (let ((own (vlist-count vlist)))
      (cond ((zero? count) vlist)
            ((< count own) (make-vlist (vlist-run vlist) (- own count) (- (vlist-length vlist) count)))
            (else (loop (run-base (vlist-run vlist)) (- count own)))))))

(define (vlist-ref vlist index)
  "Return item INDEX of VLIST, counting from 0."
  (unless (< -1 index (vlist-length vlist))
    (argument-out-of-range "vlist-ref" 2 index))
  (let ((tail (vlist-drop vlist index)))
    (vector-ref (run-items (vlist-run tail)) (- (vlist-count tail) 1))))

(define (vlist-head vlist)
  "Return the first item of VLIST."
  (vlist-ref vlist 0))

(define (vlist-tail vlist)
  "Return VLIST without its first item."
  (vlist-drop vlist 1))

(define (vlist-fold combine seed vlist)
  "Call COMBINE on each item of VLIST and on the result so far, which starts as SEED."
  (let ((run (vlist-run vlist)))
    (let loop ((at (- (vlist-count vlist) 1)) (result seed))
      (cond ((>= at 0) (loop (- at 1) (combine (vector-ref (run-items run) at) result)))
            ((run-base run) (vlist-fold combine result (run-base run)))
            (else result)))))

(define (vlist-fold-right combine seed vlist)
  "Like vlist-fold, but from the last item."
  (fold combine seed (vlist-fold cons '() vlist)))

(define (vlist->list vlist)
  "Return a list of the items of VLIST."
  (reverse! (vlist-fold cons '() vlist)))

(define (prepend items vlist)
  (fold vlist-cons vlist (reverse items)))

(define (list->vlist items)
  "Return a vlist of the list ITEMS."
  (prepend items vlist-null))

(define (vlist-take vlist count)
  "Return a vlist of the first COUNT items of VLIST."
  (list->vlist (map (lambda (index) (vlist-ref vlist index)) (iota count))))

(define (vlist-for-each proc vlist)
  "Call PROC on each item of VLIST."
  (for-each proc (vlist->list vlist)))

(define (vlist-map proc vlist)
  "Return a vlist of the results of PROC on the items of VLIST."
  (list->vlist (map proc (vlist->list vlist))))

(define (vlist-filter test vlist)
  "Return a vlist of the items of VLIST that satisfy TEST."
  (list->vlist (filter test (vlist->list vlist))))

(define* (vlist-delete item vlist #:optional (same? equal?))
  "Return VLIST without the items that are SAME? as ITEM."
  (vlist-filter (lambda (other) (not (same? other item))) vlist))

(define (vlist-reverse vlist)
  "Return a vlist of the items of VLIST, last first."
  (vlist-fold vlist-cons vlist-null vlist))

(define (vlist-append . vlists)
  "Return a vlist of the items of VLISTS."
  (list->vlist (append-map vlist->list vlists)))

(define* (vlist-unfold stop? item next seed #:optional (tail (const vlist-null)))
  "Like unfold, but return a vlist."
  (let loop ((seed seed) (items '()))
    (if (stop? seed)
        (fold vlist-cons (tail seed) items)
        (let ((items (cons (item seed) items)))
          (loop (next seed) items)))))

(define* (vlist-unfold-right stop? item next seed #:optional (tail vlist-null))
  "Like unfold-right, but return a vlist."
  (prepend (unfold-right stop? item next seed) tail))

(define hash-range 536870909)

(define* (vhash-cons key value vhash #:optional (hasher hash))
  "Return VHASH with an entry of KEY and VALUE in front.  HASHER hashes the key."
  (let* ((code (hasher key hash-range))
         (longer (extend vhash (cons key value) #t))
         (positions (run-positions (vlist-run longer))))
    (hashv-set! positions code (cons (- (vlist-count longer) 1) (hashv-ref positions code '())))
    longer))

(define (find-entry accept? code vhash)
  "Return the first entry of VHASH whose key has the hash CODE and that satisfies ACCEPT?."
  (let ((run (vlist-run vhash)))
    (let loop ((places (if (run-positions run) (hashv-ref (run-positions run) code '()) '())))
      (cond ((null? places) (and (run-base run) (find-entry accept? code (run-base run))))
            ((and (< (car places) (vlist-count vhash))
                  (accept? (vector-ref (run-items run) (car places))))
             (vector-ref (run-items run) (car places)))
            (else (loop (cdr places)))))))

(define* (vhash-assoc key vhash #:optional (same? equal?) (hasher hash))
  "Return the first entry of VHASH for KEY, or #f."
  (find-entry (lambda (entry) (same? key (car entry))) (hasher key hash-range) vhash))

(define* (vhash-fold* combine seed key vhash #:optional (same? equal?) (hasher hash))
  "Call COMBINE on each value of KEY in VHASH and on the result so far, which starts as SEED."
  (let ((found '()))
    (find-entry (lambda (entry)
                  (when (same? key (car entry))
                    (set! found (cons (cdr entry) found)))
                  #f)
                (hasher key hash-range) vhash)
    (fold combine seed (reverse! found))))

(define* (alist->vhash alist #:optional (hasher hash))
  "Return a vhash of the entries of ALIST."
  (fold (lambda (entry vhash) (vhash-cons (car entry) (cdr entry) vhash hasher))
        vlist-null (reverse alist)))

(define* (vhash-delete key vhash #:optional (same? equal?) (hasher hash))
  "Return VHASH without its entries for KEY."
  (if (vhash-assoc key vhash same? hasher)
      (alist->vhash (filter (lambda (entry) (not (same? key (car entry)))) (vlist->list vhash)) hasher)
      vhash))

(define-syntax-rule (define-variants (name (general parameter ...) extra ...) ...)
  (begin (define (name parameter ...) (general parameter ... extra ...)) ...))

(define-variants
  (vhash-consq (vhash-cons key value vhash) hashq)
  (vhash-consv (vhash-cons key value vhash) hashv)
  (vhash-assq (vhash-assoc key vhash) eq? hashq)
  (vhash-assv (vhash-assoc key vhash) eqv? hashv)
  (vhash-delq (vhash-delete key vhash) eq? hashq)
  (vhash-delv (vhash-delete key vhash) eqv? hashv)
  (vhash-foldq* (vhash-fold* combine seed key vhash) eq? hashq)
  (vhash-foldv* (vhash-fold* combine seed key vhash) eqv? hashv))

(define (vhash-fold combine seed vhash)
  "Call COMBINE on each key and value of VHASH and on the result so far, which starts as SEED."
  (vlist-fold (lambda (entry result) (combine (car entry) (cdr entry) result)) seed vhash))

(define (vhash-fold-right combine seed vhash)
  "Like vhash-fold, but from the last entry."
  (vlist-fold-right (lambda (entry result) (combine (car entry) (cdr entry) result)) seed vhash))
