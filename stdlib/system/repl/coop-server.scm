;;; A REPL server whose entries run only when the program asks, in the program's own thread.

(define-module (system repl coop-server)
  #:use-module (ice-9 q)
  #:use-module (ice-9 threads)
  #:use-module (srfi srfi-9)
  #:use-module ((system repl internal loop) #:select (entry-runner))
  #:use-module (system repl server)
  #:export (poll-coop-repl-server spawn-coop-repl-server))

(define-record-type coop-server
  (make-coop-server mutex finished entries)
  coop-server?
  (mutex server-mutex)
  (finished server-finished)
  (entries server-entries))

(define (run-when-polled server entry)
  "Have the thunk ENTRY called by the next poll, with this thread's ports and module.  Return its
value, or raise its exception, in this thread."
  (define state (current-dynamic-state))
  (define outcome #f)
  (define (attempt)
    (with-exception-handler
        (lambda (exception) (lambda () (raise-exception exception)))
      (lambda ()
        (let* ((value (entry)) (module (current-module)))
          (lambda () (set-current-module module) value)))
      #:unwind? #t))
  (with-mutex (server-mutex server)
    (enq! (server-entries server)
          (lambda ()
            (let ((result (with-dynamic-state state attempt)))
              (with-mutex (server-mutex server)
                (set! outcome result)
                (broadcast-condition-variable (server-finished server))))))
    (while (not outcome)
      (wait-condition-variable (server-finished server) (server-mutex server))))
  (outcome))

(define* (spawn-coop-repl-server #:optional (server-socket (make-unix-domain-server-socket)))
  "As spawn-server, but return a server whose entries wait for poll-coop-repl-server."
  (let ((server (make-coop-server (make-mutex) (make-condition-variable) (make-q))))
    (parameterize ((entry-runner (lambda (entry) (run-when-polled server entry))))
      (spawn-server server-socket))
    server))

(define (poll-coop-repl-server server)
  "Run one entry that a client of SERVER has sent, if there is any."
  (let ((entry (with-mutex (server-mutex server)
                 (and (not (q-empty? (server-entries server))) (deq! (server-entries server))))))
    (when entry (entry))))
