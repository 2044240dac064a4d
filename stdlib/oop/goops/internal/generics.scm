;;; Generic functions: their methods, and which of those a call runs.

(define-module (oop goops internal generics)
  #:use-module (guile internal arguments)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal dispatch)
  #:use-module (oop goops internal failures)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal invocation)
  #:use-module ((srfi srfi-1) #:select (append-map delete-duplicates find fold))
  #:export (start-generic! basic-generic basic-method generic-function-methods specializer-list
            install-method! remove-method! more-specific?
            applicable-methods))

(define (start-generic! generic name)
  (set-generic-name! generic name)
  (set-generic-own-methods! generic '())
  (set-generic-extends! generic '())
  (set-generic-extended-by! generic '())
  (set-procedure-property! generic 'name name)
  (set-dispatcher! generic (lambda (arguments) (dispatch generic arguments))))

(define (basic-generic name . methods)
  "Return a plain generic function, made without calling any."
  (let ((generic (allocate-applicable (class-layout <generic>))))
    (start-generic! generic name)
    (for-each (lambda (method) (install-method! generic method)) methods)
    generic))

(define (checked-specializers specializers)
  (cond ((null? specializers) '())
        ((pair? specializers)
         (cons (checked-specializers (car specializers)) (checked-specializers (cdr specializers))))
        ((is-a? (as-class specializers) <class>) (as-class specializers))
        (else (goops-error "Method specializer is not a class: ~S" specializers))))

(define (basic-method specializers formals body procedure maker)
  "Return a method.  It has a PROCEDURE, or a MAKER that gives one from the next method."
  (construct (class-layout <method>) #f (checked-specializers specializers)
             procedure formals body maker))

(define (specializer-list method)
  "The specializers of METHOD as a proper list.  That of a rest argument comes last."
  (let loop ((rest (method-specializers method)))
    (cond ((pair? rest) (cons (car rest) (loop (cdr rest))))
          ((null? rest) '())
          (else (list rest)))))

(define (relatives generic)
  "GENERIC, those that extend it, and those that it extends."
  (define (follow link generic)
    (append-map (lambda (other) (cons other (follow link other))) (link generic)))
  (cons generic
        (delete-duplicates (append (follow generic-extended-by generic)
                                   (follow generic-extends generic))
                           eq?)))

(define (generic-function-methods generic)
  "Return the methods of GENERIC, with those that it shares by extension."
  (unless (is-a? generic <generic>)
    (wrong-type-argument "generic-function-methods" 1 generic))
  (append-map generic-own-methods (relatives generic)))

(define (same-specializers? a b)
  (if (and (pair? a) (pair? b))
      (and (eq? (car a) (car b)) (same-specializers? (cdr a) (cdr b)))
      (eq? a b)))

(define (edit-methods! generic method edit)
  (set-generic-own-methods! generic (edit (generic-own-methods generic)))
  (for-each (lambda (class) (set-class-direct-methods! class (edit (class-direct-methods class))))
            (delete-duplicates (specializer-list method) eq?))
  (for-each forget-calls! (relatives generic)))

(define (remove-method! generic method)
  (edit-methods! generic method (lambda (methods) (delq method methods))))

(define (install-method! generic method)
  "Add METHOD to GENERIC, in place of any with the same specializers."
  (for-each (lambda (old)
              (when (same-specializers? (method-specializers old) (method-specializers method))
                (remove-method! generic old)))
            (generic-own-methods generic))
  (set-method-generic-function! method generic)
  (edit-methods! generic method (lambda (methods) (cons method methods))))

(define (applicable? method classes)
  (let loop ((wanted (method-specializers method)) (given classes))
    (cond ((null? wanted) (null? given))
          ((not (pair? wanted)) #t)
          (else (and (pair? given)
                     (subclass? (car given) (car wanted))
                     (loop (cdr wanted) (cdr given)))))))

(define (foreign-accessor? method classes)
  "Each class has accessor methods of its own, as its slots may lie elsewhere."
  (and (is-a? method <accessor-method>)
       (not (eq? (car (method-specializers method)) (car classes)))))

(define (more-specific? a b classes)
  "Whether the method A comes before B, for arguments of the CLASSES."
  (let loop ((a (method-specializers a)) (b (method-specializers b)) (classes classes))
    (cond ((null? a) #t)
          ((not (pair? a)) #f)
          ((not (pair? b)) (not (null? b)))
          ((eq? (car a) (car b)) (loop (cdr a) (cdr b) (cdr classes)))
          (else (eq? (car a)
                     (find (lambda (class) (or (eq? class (car a)) (eq? class (car b))))
                           (class-precedence-list (car classes))))))))

(define (applicable-methods generic arguments)
  "The methods of GENERIC that apply to ARGUMENTS, most specific first; or #f."
  (let* ((classes (map class-of arguments))
         (methods (filter (lambda (method)
                            (and (applicable? method classes)
                                 (not (foreign-accessor? method classes))))
                          (generic-function-methods generic))))
    (and (pair? methods)
         (stable-sort methods (lambda (a b) (not (more-specific? b a classes)))))))

(define (chain-methods generic methods)
  "Return a procedure that runs the first of METHODS, each with the next as `next-method'."
  (cond ((null? methods) (lambda arguments (no-next-method generic arguments)))
        ((method-maker (car methods))
         => (lambda (make) (make (chain-methods generic (cdr methods)))))
        (else (method-procedure (car methods)))))

(define (significant-count generic)
  "How many arguments of a call can bear on the choice of methods."
  (fold (lambda (method count)
          (let loop ((rest (method-specializers method)) (position 1) (count count))
            (if (pair? rest)
                (loop (cdr rest) (+ position 1) (if (eq? (car rest) <top>) count (max count position)))
                count)))
        0
        (generic-function-methods generic)))

(define (dispatch generic arguments)
  (let ((methods (if (memq (class-of generic) (list <generic> <accessor>))
                     (applicable-methods generic arguments)
                     (compute-applicable-methods generic arguments))))
    (if (pair? methods)
        (let ((target (chain-methods generic methods)))
          (remember-call! generic arguments (significant-count generic) target)
          (apply target arguments))
        (no-applicable-method generic arguments))))
