;;; Taking and printing stacks.

(define-module (guile stacks)
  #:use-module (guile internal masking)
  #:export (make-stack start-stack backtrace display-backtrace display-application))

(define (make-stack from . cuts)
  "Return the stack of the calls under way if FROM is #t, or of those in the frame
or continuation FROM; #f if there are none.  CUTS, inner and outer by turns, are
numbers of frames to drop or procedures to drop up to."
  ;; Taking the continuation moves the calls to the heap, where their variables can be read.
  (call/cc (lambda (_) (apply %make-stack from cuts))))

(define-syntax-rule (start-stack id expression)
  "Evaluate EXPRESSION, giving the name ID to the stacks made meanwhile."
  (with-fluid* %stack-id id (lambda () expression)))

(define* (display-application frame #:optional (port (current-output-port))
                              indent)
  "Print to PORT the call that FRAME stands for, without its arguments."
  (simple-format port "(~a ...)" (or (frame-procedure-name frame) '_)))

(define (display-frame frame number port)
  (let* ((source (frame-source frame))
         (place (simple-format #f "~a:~a" (1+ (caddr source)) (cdddr source))))
    (simple-format port "~a ~a "
                   (string-pad place (max 9 (string-length place)))
                   (if (< number 10) (simple-format #f " ~a" number) number))
    (display-application frame port)
    (newline port)))

(define* (display-backtrace stack port #:optional first depth highlights)
  "Print to PORT the frames of STACK, outermost first: at most DEPTH of them,
ending with the one whose index is FIRST."
  (let* ((first (or first 0))
         (end (if stack (min (stack-length stack) (+ first (or depth 20))) 0)))
    (let loop ((index (- end 1)) (last-file #f))
      (when (>= index first)
        (let* ((frame (stack-ref stack index))
               (file (or (cadr (frame-source frame)) "unknown file")))
          (unless (equal? file last-file)
            (simple-format port "In ~a:\n" file))
          (call-with-masking-port port (lambda (port) (display-frame frame index port)))
          (loop (- index 1) file))))))

(define* (backtrace #:optional highlights)
  "Print the calls that are under way."
  (let ((stack (make-stack #t)))
    (display "\nBacktrace:\n")
    (display-backtrace stack (current-output-port))
    (newline)))
