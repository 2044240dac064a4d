;;; Runs 100,000 commands and 10,000 forked stages, and fails unless descriptors, children and memory stay flat.
;;; An argument scales the counts.

(define scale (match (command-line) ((_) 1) ((_ text) (string->number text))))
(define rounds 10)
(define steps (inexact->exact (ceiling (* scale 1000))))
;; The compiler's work has settled by then.
(define settled-round 3)
;; Resident memory is the looser measure: V8 grows and shrinks its young space by 32 MB.
(define most-live-growth-kb 3000)
(define most-resident-growth-kb 50000)

(define (expect wanted found)
  (unless (equal? wanted found)
    (error "wrong result" wanted found)))

;; Called once here, or else every forked stage would have to compile it.
(define (copy-input) (display (read-string)))
(with-input-from-string "" copy-input)

;; Ten commands and one forked stage.
(define (step n)
  (let ((text (number->string n)))
    (run (true))
    (expect text (run/line (printenv N) #:env `((N . ,text))))
    (expect text (run/string (| (cat) (begin (copy-input)) (cat)) (<< ,text)))
    (expect text (with-input-from-string text (lambda () (run/string (cat)))))
    (expect 1 (guard (e ((process-error? e) (process-error-code e))) (run (false) #:timeout 600)))
    (expect 127 (guard (e ((process-error? e) (process-error-code e))) (run (./absent))))
    (expect (list n) (call-with-port (run/port (echo ,n)) port->sexp-list))
    (expect 0 (wait (& (true) (> /dev/null))))
    (expect "" (result-stderr (run/result (true))))))

(define (live-kb)
  (gc)
  (let ((heap (gc-stats)))
    (quotient (- (assq-ref heap 'heap-size) (assq-ref heap 'heap-free-size)) 1024)))

(define (resident-kb)
  (let ((status (call-with-input-file "/proc/self/status" read-string)))
    (string->number (match:substring (string-match "VmRSS:\\s*([0-9]+)" status) 1))))

(define (descriptors) (length (directory-files "/proc/self/fd")))

;; Living or zombie.
(define (children)
  (length (call-with-input-file (format #f "/proc/self/task/~a/children" (getpid)) port->sexp-list)))

(define (run-round round)
  (for-each step (iota steps (* round steps)))
  (let* ((open (descriptors))
         (live (live-kb))
         (figures (list open (children) live (resident-kb))))
    (format #t "~8d ~6d ~{~11d ~8d ~7d ~11d~}~%" (* 10 steps round) (* steps round) figures)
    (force-output)
    figures))

(format #t "commands  forks descriptors children live-kB resident-kB~%")
(match (drop (map-in-order run-round (iota rounds 1)) (- settled-round 1))
  (((open children live resident) ...)
   (unless (apply = open) (error "descriptors leak"))
   (unless (every zero? children) (error "children are left"))
   (when (> (- (last live) (first live)) most-live-growth-kb) (error "the heap grows"))
   (when (> (- (last resident) (first resident)) most-resident-growth-kb) (error "memory grows"))))
