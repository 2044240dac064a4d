;;; SRFI 42: the generators.
;;;
;;; As the SRFI lays down for generators that users define, each is called with an extra
;;; first operand, (receiver operand ...), and must expand to a :do with that operand.
;;; :do then passes the receiver its six parts, called the loop here:
;;;
;;;   (let (outer-binding ...) command ...)  (loop-binding ...)  go-on?
;;;   (let (inner-binding ...) command ...)  go-on-after?  (step ...)

(define-module (srfi srfi-42 generators)
  #:export (:do :let :parallel :while :until :list :string :vector :integers :range
            :real-range :char-range :port :dispatched :generator-proc))

(define-syntax :do
  (syntax-rules ()
    "Generate as a do loop would, from the loop's bindings, test and steps."
    ((_ receiver bindings go-on? steps)
     (:do receiver (let ()) bindings go-on? (let ()) #t steps))
    ((_ (receiver operand ...) outer bindings go-on? inner go-on-after? steps)
     (receiver (outer bindings go-on? inner go-on-after? steps) operand ...))))

(define-syntax :parallel
  (syntax-rules ()
    "Run the generators in step, until one ends."
    ((_ receiver) (:do receiver () #t ()))
    ((_ receiver (generator operand ...) other ...)
     (generator (merge-with receiver other ...) operand ...))))

(define-syntax merge-with
  (syntax-rules ()
    ((_ (part ...) receiver) (:do receiver part ...))
    ((_ loop receiver (generator operand ...) other ...)
     (generator (merge-loops loop receiver other ...) operand ...))))

(define-syntax-rule (merge-loops ((_ (outer-2 ...) setup-2 ...) (binding-2 ...) before-2
                                  (_ (inner-2 ...) command-2 ...) after-2 (step-2 ...))
                                 ((_ (outer-1 ...) setup-1 ...) (binding-1 ...) before-1
                                  (_ (inner-1 ...) command-1 ...) after-1 (step-1 ...))
                                 receiver other ...)
  (merge-with ((let (outer-1 ... outer-2 ...) setup-1 ... setup-2 ...)
               (binding-1 ... binding-2 ...)
               (and before-1 before-2)
               (let (inner-1 ... inner-2 ...) command-1 ... command-2 ...)
               (and after-1 after-2)
               (step-1 ... step-2 ...))
              receiver other ...))

(define-syntax-rule (:until receiver (generator operand ...) test)
  "Run the generator up to and including the first value for which TEST is true."
  (generator (stop-after receiver test) operand ...))

(define-syntax-rule (stop-after (outer bindings before inner after steps) receiver test)
  (:do receiver outer bindings before inner (and after (not test)) steps))

(define-syntax-rule (:while receiver (generator operand ...) test)
  "Run the generator while TEST is true of its value."
  (generator (stop-before receiver test) operand ...))

;; The test needs the inner bindings, so they are made early, and kept for the body.
(define-syntax stop-before
  (lambda (form)
    #((cacheable . #t))
    (syntax-case form ()
      ((_ ((_ (outer ...) setup ...) bindings before (_ ((name value) ...) command ...) after steps)
          receiver test)
       (with-syntax (((kept ...) (generate-temporaries #'(name ...))))
         #'(:do receiver
                (let (outer ... (kept #f) ...) setup ...)
                bindings
                (and before (let ((name value) ...) command ... (set! kept name) ... test))
                (let ((name kept) ...))
                after
                steps))))))

;; The transformer of a generator that also takes (index i) after its variable.
(define-syntax-rule (indexable name documentation rule ...)
  (syntax-rules (index)
    documentation
    ((_ receiver variable (index i) . operands)
     (:parallel receiver (name variable . operands) (:integers i)))
    rule ...))

(define-syntax :integers
  (indexable :integers
    "Generate 0, 1, 2 and so on."
    ((_ receiver variable) (:do receiver ((variable 0)) #t ((+ variable 1))))))

(define-syntax :let
  (indexable :let
    "Generate one value."
    ((_ receiver variable value) (:do receiver (let ((variable value))) () #t (let ()) #f ()))))

(define-syntax :list
  (indexable :list
    "Generate the items of the lists."
    ((_ receiver variable source ...)
     (:do receiver (let ()) ((tail (append source ...))) (not (null? tail))
          (let ((variable (car tail)))) #t ((cdr tail))))))

(define-syntax-rule (:indexed receiver variable source size ref)
  (:do receiver (let ((items source))) ((at 0)) (< at (size items))
       (let ((variable (ref items at)))) #t ((+ at 1))))

(define-syntax :string
  (indexable :string
    "Generate the characters of the strings."
    ((_ receiver variable source ...)
     (:indexed receiver variable (string-append source ...) string-length string-ref))))

(define-syntax :vector
  (indexable :vector
    "Generate the items of the vectors."
    ((_ receiver variable source) (:indexed receiver variable source vector-length vector-ref))
    ((_ receiver variable source ...) (:list receiver variable (vector->list source) ...))))

(define (check-range fit? kind start stop step)
  (unless (and (fit? start) (fit? stop) (fit? step))
    (error (string-append "arguments of the range are not " kind) start stop step))
  (when (zero? step)
    (error "step size must not be zero in a range")))

(define-syntax :range
  (indexable :range
    "Generate exact integers: [start] stop [step]."
    ((_ receiver variable stop) (:range receiver variable 0 stop 1))
    ((_ receiver variable start stop) (:range receiver variable start stop 1))
    ((_ receiver variable start stop step)
     (:do receiver
          (let ((from start) (to stop) (by step)) (check-range exact-integer? "exact integers" from to by))
          ((variable from))
          (if (> by 0) (< variable to) (> variable to))
          (let ()) #t ((+ variable by))))))

(define-syntax :real-range
  (indexable :real-range
    "Generate reals: [start] stop [step].  They are inexact if any of these is."
    ((_ receiver variable stop) (:real-range receiver variable 0 stop 1))
    ((_ receiver variable start stop) (:real-range receiver variable start stop 1))
    ((_ receiver variable start stop step)
     (:do receiver
          (let ((from start) (to stop) (by step))
            (check-range real? "real" from to by)
            (unless (and (exact? to) (exact? by))
              (set! from (exact->inexact from))))
          ((count 0))
          (< count (/ (- to from) by))
          (let ((variable (+ from (* count by))))) #t ((+ count 1))))))

(define-syntax :char-range
  (indexable :char-range
    "Generate the characters from the first to the last, both included."
    ((_ receiver variable first last)
     (:do receiver (let ((end (char->integer last)))) ((code (char->integer first))) (<= code end)
          (let ((variable (integer->char code)))) #t ((+ code 1))))))

(define-syntax :port
  (indexable :port
    "Generate what a procedure, by default read, gives from a port."
    ((_ receiver variable source) (:port receiver variable source read))
    ((_ receiver variable source reader)
     (:do receiver (let ((port source) (next reader))) ((variable (next port)))
          (not (eof-object? variable)) (let ()) #t ((next port))))))

(define (dispatch dispatcher arguments)
  (let ((generator (dispatcher arguments)))
    (if (procedure? generator)
        generator
        (error "unrecognized arguments in dispatching" arguments (dispatcher '())))))

(define-syntax :dispatched
  (indexable :dispatched
    "Generate from the procedure that a dispatcher returns for the list of the arguments."
    ((_ receiver variable dispatcher argument ...)
     (:do receiver (let ((next (dispatch dispatcher (list argument ...))) (end (list 'end))))
          ((variable (next end))) (not (eq? variable end)) (let ()) #t ((next end))))))

(define-syntax-rule (:generator-proc (generator operand ...))
  "Return a procedure that gives the generator's next value or, at the end, its argument."
  (generator (loop->procedure item) item operand ...))

(define-syntax loop->procedure
  (lambda (form)
    #((cacheable . #t))
    (syntax-case form ()
      ((_ ((_ outer setup ...) ((name initial) ...) before (_ inner command ...) after (step ...)) item)
       (with-syntax (((next ...) (generate-temporaries #'(name ...))))
         #'(let outer
               setup ...
               (let ((name initial) ... (going? #t))
                 (lambda (end)
                   (set! going? (and going? before))
                   (if going?
                       (let inner
                           command ...
                           (let ((result item))
                             (set! going? after)
                             (when going?
                               (let ((next step) ...) (set! name next) ... #t))
                             result))
                       end)))))))))
