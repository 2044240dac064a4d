;;; Waiting for ports and descriptors.  A TIMEOUT is in seconds, or #f for none.

(define-module (scsh select)
  #:use-module ((srfi srfi-1) #:select (delete-duplicates))
  #:replace (select)
  #:export (select! select-ports))

(define (now)
  (/ (get-internal-real-time) internal-time-units-per-second))

;; Guile's `select' gives up when a signal has been handled.  scsh's goes on.
(define (await reads writes excepts timeout)
  (let ((end (and timeout (+ (now) timeout))))
    (let retry ((left timeout))
      (let ((ready ((@ (guile) select) reads writes excepts left))
            (left (and end (- end (now)))))
        (if (and (equal? ready '(#() #() #())) (or (not left) (positive? left)))
            (retry left)
            ready)))))

(define* (select reads writes excepts #:optional timeout)
  "Wait on three vectors of ports and descriptors, and return three vectors of
those that are ready."
  (apply values (await reads writes excepts timeout)))

(define* (select! reads writes excepts #:optional timeout)
  "As `select', but put #f in place of those that are not ready, and return the
three counts of those that are.  Slots that hold #f are passed over."
  (define (present slots)
    (list->vector (filter identity (vector->list slots))))
  (define (keep-only! slots ready)
    (let ((ready (vector->list ready)))
      (do ((i 0 (+ i 1)))
          ((= i (vector-length slots)) (length ready))
        (unless (memv (vector-ref slots i) ready)
          (vector-set! slots i #f)))))
  (apply values
         (map keep-only!
              (list reads writes excepts)
              (await (present reads) (present writes) (present excepts) timeout))))

(define (select-ports timeout . ports)
  "Wait until some of PORTS are ready, and return a list of those."
  (let ((ready (await (list->vector (filter (negate output-only?) ports))
                      (list->vector (filter output-port? ports))
                      #()
                      timeout)))
    (delete-duplicates (apply append (map vector->list ready)) eq?)))

(define (output-only? port)
  (and (output-port? port) (not (input-port? port))))
