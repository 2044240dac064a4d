;;; Records: a persistent balanced tree, and a simulation of queues driven by a heap of events.

(use-modules (srfi srfi-1) (srfi srfi-9))

(define-record-type <node>
  (make-node key left right height)
  node?
  (key node-key) (left node-left) (right node-right) (height node-height))

(define (height tree) (if (node? tree) (node-height tree) 0))
(define (node key left right) (make-node key left right (+ 1 (max (height left) (height right)))))

(define (rotate-left tree)
  (let ((up (node-right tree)))
    (node (node-key up) (node (node-key tree) (node-left tree) (node-left up)) (node-right up))))

(define (rotate-right tree)
  (let ((up (node-left tree)))
    (node (node-key up) (node-left up) (node (node-key tree) (node-right up) (node-right tree)))))

(define (lean tree) (- (height (node-right tree)) (height (node-left tree))))

(define (balanced key left right)
  (case (- (height right) (height left))
    ((2) (rotate-left (node key left (if (negative? (lean right)) (rotate-right right) right))))
    ((-2) (rotate-right (node key (if (positive? (lean left)) (rotate-left left) left) right)))
    (else (node key left right))))

(define (insert key tree)
  (cond ((not tree) (node key #f #f))
        ((< key (node-key tree)) (balanced (node-key tree) (insert key (node-left tree)) (node-right tree)))
        ((> key (node-key tree)) (balanced (node-key tree) (node-left tree) (insert key (node-right tree))))
        (else tree)))

(define-record-type <till>
  (make-till pace served)
  till?
  (pace till-pace) (served till-served set-till-served!))

(define-record-type <event>
  (make-event time till left right)
  event?
  (time event-time) (till event-till)
  (left event-left set-event-left!) (right event-right set-event-right!))

(define (meld! a b)
  (cond ((not a) b)
        ((not b) a)
        ((< (event-time b) (event-time a)) (meld! b a))
        (else (let ((left (event-left a)))
                (set-event-left! a (meld! (event-right a) b))
                (set-event-right! a left)
                a))))

(define (simulate customers)
  (let ((tills (map (lambda (i) (make-till (+ 10 (modulo (* i 7) 90)) 0)) (iota 200))))
    (let loop ((left customers)
               (events (fold (lambda (till heap) (meld! (make-event 0 till #f #f) heap)) #f tills)))
      (if (zero? left)
          (reduce max 0 (map till-served tills))
          (let ((till (event-till events)))
            (set-till-served! till (+ 1 (till-served till)))
            (loop (- left 1)
                  (meld! (make-event (+ (event-time events) (till-pace till)) till #f #f)
                         (meld! (event-left events) (event-right events)))))))))

(define size (string->number (cadr (command-line))))

(write (list (height (fold insert #f (map (lambda (i) (modulo (* i 7919) 1000003)) (iota size))))
             (simulate (* 5 size))))
(newline)
