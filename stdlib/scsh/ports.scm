;;; The current ports, string ports and buffering.

(define-module (scsh ports)
  #:use-module ((ice-9 rdelim) #:select (read-line))
  #:re-export (current-error-port force-output flush-all-ports write display newline
               format char-ready? read-char write-char input-port? output-port?
               call-with-input-file call-with-output-file
               with-input-from-file with-output-to-file)
  #:export (error-output-port
            with-current-input-port* with-current-input-port
            with-current-output-port* with-current-output-port
            with-current-error-port* with-current-error-port
            with-error-output-port* with-error-output-port
            set-current-input-port! set-current-output-port!
            set-current-error-port! set-error-output-port!
            stdports->stdio stdio->stdports with-stdio-ports* with-stdio-ports
            close-after set-port-buffering bufpol/block bufpol/line bufpol/none
            make-string-input-port make-string-output-port string-output-port-output
            call-with-string-output-port y-or-n? *y-or-n-eof-count*))

(define error-output-port current-error-port)

(define with-current-input-port* with-input-from-port)
(define with-current-output-port* with-output-to-port)
(define with-current-error-port* with-error-to-port)
(define with-error-output-port* with-error-to-port)

(define-syntax-rule (with-current-input-port port body ...)
  "Evaluate BODY with PORT as the current input port."
  (with-input-from-port port (lambda () body ...)))

(define-syntax-rule (with-current-output-port port body ...)
  "Evaluate BODY with PORT as the current output port."
  (with-output-to-port port (lambda () body ...)))

(define-syntax-rule (with-current-error-port port body ...)
  "Evaluate BODY with PORT as the current error port."
  (with-error-to-port port (lambda () body ...)))

(define-syntax-rule (with-error-output-port port body ...)
  "Evaluate BODY with PORT as the current error port."
  (with-error-to-port port (lambda () body ...)))

(define set-current-input-port! set-current-input-port)
(define set-current-output-port! set-current-output-port)
(define set-current-error-port! set-current-error-port)
(define set-error-output-port! set-current-error-port)

(define (stdports->stdio)
  "Make descriptors 0, 1 and 2 copies of those of the three current ports."
  (for-each dup->fdes
            (list (current-input-port) (current-output-port) (current-error-port))
            '(0 1 2)))

(define (stdio->stdports)
  "Make the ports on descriptors 0, 1 and 2 the current ones."
  (set-current-input-port (fdes->inport 0))
  (set-current-output-port (fdes->outport 1))
  (set-current-error-port (fdes->outport 2)))

(define (with-stdio-ports* thunk)
  "Call THUNK with the ports on descriptors 0, 1 and 2 as the current ones."
  (parameterize ((current-input-port (fdes->inport 0))
                 (current-output-port (fdes->outport 1))
                 (current-error-port (fdes->outport 2)))
    (thunk)))

(define-syntax-rule (with-stdio-ports body ...)
  "Evaluate BODY with the ports on descriptors 0, 1 and 2 as the current ones."
  (with-stdio-ports* (lambda () body ...)))

(define (close-after port/fd proc)
  "Call PROC on a port or descriptor, close that, and return PROC's values."
  (call-with-values (lambda () (proc port/fd))
    (lambda results
      (close port/fd)
      (apply values results))))

(define bufpol/block 0)
(define bufpol/line 1)
(define bufpol/none 2)

(define* (set-port-buffering port policy #:optional size)
  "Give PORT one of the bufpol/ policies, with a buffer of SIZE bytes."
  (let ((mode (cond ((eqv? policy bufpol/block) 'block)
                    ((eqv? policy bufpol/line) 'line)
                    ((eqv? policy bufpol/none) 'none)
                    (else (error "Unknown buffering policy:" policy)))))
    (if size (setvbuf port mode size) (setvbuf port mode))))

(define make-string-input-port open-input-string)
(define make-string-output-port open-output-string)
(define string-output-port-output get-output-string)
(define call-with-string-output-port call-with-output-string)

;; How many more times `y-or-n?' asks after meeting the end of the file.
(define *y-or-n-eof-count* 100)

(define (y-or-n? question . eof-value)
  "Ask QUESTION until the answer starts with y or n, and return #t for y.  If the
input keeps ending, return EOF-VALUE, or fail if there is none."
  (let ask ((patience *y-or-n-eof-count*))
    (format #t "~a (y/n)? " question)
    (force-output)
    (let ((answer (read-line)))
      (cond ((string? answer)
             (cond ((string-prefix? "y" answer) #t)
                   ((string-prefix? "n" answer) #f)
                   (else (ask patience))))
            ((positive? patience)
             (format #t "~%I'll only ask another ~a times.~%" patience)
             (ask (- patience 1)))
            (else
             (newline)
             (if (pair? eof-value) (car eof-value) (error "EOF in y-or-n?")))))))
