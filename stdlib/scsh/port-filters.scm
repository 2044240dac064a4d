;;; Reading all of a port, and filters to use as pipeline stages.

(define-module (scsh port-filters)
  #:use-module ((ice-9 rdelim) #:select (read-line))
  #:use-module ((ice-9 textual-ports) #:select (get-string-all get-string-n))
  #:export (port->string port->list port->sexp-list port->string-list
            port-fold reduce-port
            make-char-port-filter make-string-port-filter))

(define (port-fold port reader proc . seeds)
  "Call PROC on each item that READER takes from PORT and on the SEEDS, which its
values replace.  Return the last seeds."
  (let loop ((seeds seeds))
    (let ((item (reader port)))
      (if (eof-object? item)
          (apply values seeds)
          (loop (call-with-values (lambda () (apply proc item seeds)) list))))))

(define reduce-port port-fold)

(define (port->list reader port)
  "Return a list of the items that READER takes from PORT, up to its end."
  (let loop ((items '()))
    (let ((item (reader port)))
      (if (eof-object? item)
          (reverse items)
          (loop (cons item items))))))

(define (port->string port)
  "Return all the text that is left in PORT."
  (get-string-all port))

(define (port->sexp-list port)
  "Return a list of the data that are left in PORT."
  (port->list read port))

(define (port->string-list port)
  "Return a list of the lines that are left in PORT."
  (port->list read-line port))

(define (filter-with reader convert)
  (lambda ()
    (let loop ()
      (let ((item (reader (current-input-port))))
        (unless (eof-object? item)
          (display (convert item))
          (loop))))))

(define (make-char-port-filter convert)
  "Return a thunk that copies its input to its output, each character through
CONVERT."
  (filter-with read-char convert))

(define* (make-string-port-filter convert #:optional (size 1024))
  "Return a thunk that copies its input to its output through CONVERT, in strings
of SIZE characters."
  (filter-with (lambda (port) (get-string-n port size)) convert))
