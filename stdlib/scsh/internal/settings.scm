;;; Changing part of the process's state for a while.

(define-module (scsh internal settings)
  #:export (call-with-setting call-with-own-setting call-showing-settings))

(define (call-with-setting get put value thunk)
  "Call THUNK with the state that GET reads and PUT writes set to VALUE.  The state
outside is put back whenever THUNK is left, and its own if it is entered again."
  (define (swap!)
    (let ((current (get)))
      (put value)
      (set! value current)))
  (dynamic-wind swap! thunk swap!))

(define (call-with-own-setting setting put value thunk)
  "As call-with-setting, but other threads do not see the change, unless THUNK starts them.
SETTING is the symbol directory, environment or umask."
  (define scope (%make-scope setting))
  (define (swap!) (set! scope (%enter-scope! scope)))
  (dynamic-wind swap! (lambda () (put value) (thunk)) swap!))

(define (call-showing-settings settings thunk)
  "Call THUNK, with SETTINGS shown beside each command that is traced or that a dry run
leaves out.  Each is a directory's name, or a symbol that names an environment variable."
  (with-fluids ((%settings-in-force (append settings (fluid-ref %settings-in-force))))
    (thunk)))
