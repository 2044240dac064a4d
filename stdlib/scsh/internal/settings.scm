;;; Changing part of the process's state for a while.

(define-module (scsh internal settings)
  #:export (call-with-setting))

(define (call-with-setting get put value thunk)
  "Call THUNK with the state that GET reads and PUT writes set to VALUE.  The state
outside is put back whenever THUNK is left, and its own if it is entered again."
  (define (swap!)
    (let ((current (get)))
      (put value)
      (set! value current)))
  (dynamic-wind swap! thunk swap!))
