;;; Queues.  A queue is a pair of a list and its last pair, or #f if it is empty.

(define-module (ice-9 q)
  #:effects computes
  #:export (make-q q? q-empty? q-empty-check q-length q-front q-rear
            enq! q-push! deq! q-pop! q-remove! sync-q!))

(define (make-q)
  "Return a new, empty queue."
  (cons '() #f))

(define (rear-of items)
  (and (pair? items) (last-pair items)))

(define (q? x)
  "Return #t if X has the shape of a queue."
  (and (pair? x) (list? (car x)) (eq? (cdr x) (rear-of (car x)))))

(define (sync-q! queue)
  "Mend QUEUE after its list was changed directly, and return it."
  (set-cdr! queue (rear-of (car queue)))
  queue)

(define (q-empty? queue)
  "Return #t if QUEUE has no items."
  (null? (car queue)))

(define (q-empty-check queue)
  "Throw q-empty if QUEUE has no items."
  (when (q-empty? queue)
    (throw 'q-empty queue)))

(define (q-length queue)
  "Return the number of items in QUEUE."
  (length (car queue)))

(define (q-front queue)
  "Return the first item of QUEUE."
  (q-empty-check queue)
  (caar queue))

(define (q-rear queue)
  "Return the last item of QUEUE."
  (q-empty-check queue)
  (cadr queue))

(define (enq! queue item)
  "Add ITEM at the rear of QUEUE, and return the queue."
  (let ((rear (list item)))
    (if (q-empty? queue)
        (set-car! queue rear)
        (set-cdr! (cdr queue) rear))
    (set-cdr! queue rear)
    queue))

(define (q-push! queue item)
  "Add ITEM at the front of QUEUE, and return the queue."
  (set-car! queue (cons item (car queue)))
  (if (cdr queue) queue (sync-q! queue)))

(define (q-pop! queue)
  "Remove the first item of QUEUE, and return it."
  (let ((item (q-front queue)))
    (set-car! queue (cdar queue))
    (when (q-empty? queue)
      (set-cdr! queue #f))
    item))

(define deq! q-pop!)

(define (q-remove! queue item)
  "Remove from QUEUE everything eq? to ITEM, and return the queue."
  (set-car! queue (delq! item (car queue)))
  (sync-q! queue))
