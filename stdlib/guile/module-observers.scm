;;; Watching a module for definitions, removals and imports.

(define-module (guile module-observers)
  #:export (call-with-deferred-observers
            module-call-observers
            module-modified
            module-observe
            module-observe-weak
            module-observers
            module-unobserve))

(define lasting (make-object-property))
;; For each module, a weak table from keys to observers.
(define keyed (make-object-property))
;; While observers are deferred, a variable that lists the modules that have changed.
(define backlog (make-parameter #f))

(define (watch! module)
  ((@@ (guile module-hooks) %on-module-change!) module module-modified))

(define (module-observers module)
  "Return the procedures that module-observe has put on MODULE, latest first."
  (or (lasting module) '()))

(define (module-observe module proc)
  "Call PROC on MODULE whenever that changes.  Return a token for module-unobserve."
  (watch! module)
  (set! (lasting module) (cons proc (module-observers module)))
  (cons module proc))

(define* (module-observe-weak module key #:optional (proc key))
  "Call PROC, by default KEY, on MODULE whenever that changes, until KEY is collected."
  (watch! module)
  (unless (keyed module)
    (set! (keyed module) (make-weak-key-hash-table)))
  (hashq-set! (keyed module) key proc))

(define (module-unobserve token)
  "Remove the observer that TOKEN, a module paired with a procedure or a key, stands for."
  (let ((module (car token)))
    (set! (lasting module) (delq1! (cdr token) (list-copy (module-observers module))))
    (when (keyed module)
      (hashq-remove! (keyed module) (cdr token)))
    *unspecified*))

(define (module-call-observers module)
  "Call each observer of MODULE now."
  (for-each (lambda (observer) (observer module))
            (append (module-observers module)
                    (if (keyed module)
                        (hash-map->list (lambda (_key observer) observer) (keyed module))
                        '()))))

(define (module-modified module)
  "Tell the observers of MODULE that it has changed, at once unless they are deferred."
  (let ((changed (backlog)))
    (cond ((not changed) (module-call-observers module))
          ((not (memq module (variable-ref changed)))
           (variable-set! changed (cons module (variable-ref changed)))))))

(define (call-with-deferred-observers thunk)
  "Call THUNK, and only when it is left the observers of the modules that it changed, once each."
  (let ((changed (make-variable '())))
    (dynamic-wind
      (lambda () (variable-set! changed '()))
      (lambda () (parameterize ((backlog changed)) (thunk)))
      (lambda () (for-each module-modified (reverse (variable-ref changed)))))))
