;;; Port operations that call a waiter, from Scheme code, where a non-blocking port is not ready.
;;; The waiter may abort to a prompt, and the operation goes on when it is resumed.

(define-module (ice-9 suspendable-ports)
  #:use-module (ice-9 match)
  #:export (current-read-waiter current-write-waiter install-suspendable-ports!
            uninstall-suspendable-ports!))

(define current-read-waiter (make-parameter (lambda (port) (select (list (fileno port)) '() '()))))
(define current-write-waiter (make-parameter (lambda (port) (select '() (list (fileno port)) '()))))

(define (flush port all?)
  (unless (%flush-without-waiting port all?)
    ((current-write-waiter) port)
    (flush port #t)))

(define (reading primitive port arguments)
  (match (%apply-without-waiting port primitive arguments)
    ((value) value)
    (#f ((current-read-waiter) port)
        (reading primitive port arguments))))

(define (writing primitive port arguments)
  (%apply-without-waiting port primitive arguments)
  (flush port #f))

(define (flushing primitive port arguments)
  (flush port #t)
  (apply primitive arguments))

(define (accepting primitive port arguments)
  (or (apply primitive arguments)
      (begin
        ((current-read-waiter) port)
        (accepting primitive port arguments))))

(define (connecting primitive port arguments)
  (or (apply primitive arguments)
      (begin
        ((current-write-waiter) port)
        (let ((errno (getsockopt port SOL_SOCKET SO_ERROR)))
          (or (zero? errno)
              (scm-error 'system-error "connect" "~A" (list (strerror errno)) (list errno)))))))

;; Each is (module manner index-of-the-port default-port name ...).
(define operations
  `(((guile) ,reading 0 ,current-input-port read-char peek-char)
    ((guile) ,flushing 0 ,current-output-port force-output)
    ((guile) ,flushing 0 #f close-port)
    ((guile) ,accepting 0 #f accept)
    ((guile) ,connecting 0 #f connect)
    ((ice-9 rdelim) ,reading 0 ,current-input-port read-line %read-line read-string)
    ((ice-9 rdelim) ,reading 1 ,current-input-port read-delimited)
    ((ice-9 binary-ports) ,reading 0 #f get-u8 lookahead-u8 get-bytevector-n get-bytevector-n!
     get-bytevector-some get-bytevector-some! get-bytevector-all)
    ((ice-9 binary-ports) ,writing 0 #f put-u8 put-bytevector)
    ((ice-9 textual-ports) ,reading 0 #f get-char lookahead-char get-line get-string-all
     get-string-n get-string-n!)
    ((ice-9 textual-ports) ,writing 0 #f put-char put-string)))

(define (suspendable primitive manner index default-port)
  (lambda arguments
    (let ((port (if (< index (length arguments))
                    (list-ref arguments index)
                    (and default-port (default-port)))))
      (if (%may-suspend? port)
          (manner primitive port arguments)
          (apply primitive arguments)))))

;; Pairs of a variable and the primitive that it held.
(define replaced '())

(define (install-suspendable-ports!)
  "Have the operations on non-blocking ports call current-read-waiter or current-write-waiter
with the port, where they would wait."
  (uninstall-suspendable-ports!)
  (for-each (match-lambda
              ((module manner index default-port . names)
               (for-each (lambda (name)
                           (let* ((variable (module-variable (resolve-interface module) name))
                                  (primitive (variable-ref variable))
                                  (wrapper (suspendable primitive manner index default-port)))
                             (set-procedure-property! wrapper 'name name)
                             (set! replaced (acons variable primitive replaced))
                             (variable-set! variable wrapper)))
                         names)))
            operations))

(define (uninstall-suspendable-ports!)
  "Put back the usual port operations."
  (for-each (match-lambda ((variable . primitive) (variable-set! variable primitive))) replaced)
  (set! replaced '()))
