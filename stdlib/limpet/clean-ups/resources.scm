;;; Holding something that must be given up on every way out.

(define-module (limpet clean-ups resources)
  #:use-module ((guile internal failure) #:select (exception-text))
  #:export (call-with-resource))

(define (report-failure-of thunk)
  (with-exception-handler
      (lambda (exception)
        (false-if-exception
         (simple-format (current-error-port) "limpet: a clean-up failed: ~a\n"
                        (exception-text exception))))
    thunk
    #:unwind? #t))

;; Calls USE on the result of ACQUIRE, and then calls RELEASE on it.  Signals are held back
;; while ACQUIRE and RELEASE run, so that none can come between them and the dynamic-wind.
;; RELEASE runs once, and only in the process that called ACQUIRE.  An error in RELEASE is
;; raised only if USE returned, since otherwise it would replace the first error.
(define (call-with-resource who acquire use release)
  (call-with-blocked-asyncs
   (lambda ()
     (let ((resource (acquire))
           (owner (getpid))
           (state 'in-use))
       (dynamic-wind
         (lambda ()
           (when (eq? state 'released)
             (scm-error 'misc-error who "Cannot enter the body again after its clean-up" '() #f)))
         (lambda ()
           (call-with-values
               (lambda () (call-with-unblocked-asyncs (lambda () (use resource))))
             (lambda results
               (set! state 'returned)
               (apply values results))))
         (lambda ()
           (let ((returned? (eq? state 'returned)))
             (set! state 'released)
             (when (= owner (getpid))
               (if returned?
                   (release resource)
                   (report-failure-of (lambda () (release resource))))))))))))
