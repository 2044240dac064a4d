;;; The core of Scheme 48's structure `queues'.

(define-module (scsh structures queues)
  #:use-module (ice-9 q)
  #:re-export ((make-q . make-queue) (q? . queue?) (q-empty? . queue-empty?) (enq! . enqueue!)
               (deq! . dequeue!) (q-front . queue-head) (q-length . queue-length))
  #:export (list->queue maybe-dequeue! queue->list))

(define (list->queue items)
  "Return a queue of the list ITEMS."
  (sync-q! (cons (list-copy items) #f)))

(define (queue->list queue)
  "Return the items of QUEUE, from its head."
  (list-copy (car queue)))

(define (maybe-dequeue! queue)
  "Take the head of QUEUE, or return #f if it is empty."
  (and (not (q-empty? queue)) (deq! queue)))
