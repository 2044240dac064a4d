;;; Forking, and the processes that a fork connects by pipes.

(define-module (scsh processes)
  #:re-export (status:exit-val status:stop-sig status:term-sig)
  #:export (fork %fork fork/pipe %fork/pipe fork/pipe+ %fork/pipe+
            tail-pipe tail-pipe+ with-autoreaping halts?)
  #:re-export (status:exit-val status:term-sig status:stop-sig))

(define* (fork/pipe+ connections #:optional thunk continue-threads?)
  "As fork, with a pipe for each clause (from ... to) of CONNECTIONS: from the
child's descriptors FROM to the parent's descriptor TO."
  (or (%fork-connected connections)
      (and thunk (call-terminally thunk))))

(define* (fork/pipe #:optional thunk continue-threads?)
  "As fork, with a pipe from the child's output to the parent's input."
  (fork/pipe+ '((1 0)) thunk))

(define* (fork #:optional thunk continue-threads?)
  "Divide this process in two, and return the child's process object.  The child
calls THUNK and exits; with no THUNK, it returns #f."
  (fork/pipe+ '() thunk))

(define %fork fork)
(define %fork/pipe fork/pipe)
(define %fork/pipe+ fork/pipe+)

(define (tail-pipe+ connections first second)
  "Call the thunk FIRST in a child that CONNECTIONS join to this process, then
call SECOND and exit."
  (fork/pipe+ connections first)
  (call-terminally second))

(define (tail-pipe first second)
  "Call the thunk FIRST in a child whose output this process reads, then call
SECOND and exit."
  (tail-pipe+ '((1 0)) first second))

(define (with-autoreaping thunk)
  "Call THUNK, with each child that it starts reaped as soon as it ends."
  (let ((outer #f))
    (dynamic-wind
      (lambda () (set! outer (autoreap-policy 'early)))
      thunk
      (lambda () (autoreap-policy outer)))))

(define (halts? procedure)
  "Return #t, as scsh does: under Unix every procedure halts, with its process."
  #t)
