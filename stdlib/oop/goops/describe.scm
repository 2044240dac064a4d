;;; Descriptions of values, for people.

(define-module (oop goops describe)
  #:use-module (oop goops)
  #:use-module ((oop goops internal generics) #:select (specializer-list))
  #:use-module (oop goops internal method-syntax)
  #:export (describe))

(define (say template . arguments)
  (apply simple-format #t template arguments)
  (newline))

(define (say-each heading names)
  (say heading)
  (for-each (lambda (name) (say "    ~a" name)) names))

(define (say-method method with-generic?)
  (say "    Method ~a" method)
  (when with-generic?
    (say "\t     Generic: ~a" (and=> (method-generic-function method) generic-function-name)))
  (say "\tSpecializers:~a"
       (string-join (map (lambda (class) (object->string (class-name class)))
                         (specializer-list method))
                    " " 'prefix)))

(define (say-class class)
  (define (section heading otherwise name items)
    (if (null? items) (say otherwise) (say-each heading (map name items))))
  (say "~a is a class. It's an instance of ~a" (class-name class) (class-name (class-of class)))
  (say-each "Superclasses are:" (map class-name (class-direct-supers class)))
  (section "Directs slots are:" "(No direct slot)" slot-definition-name (class-direct-slots class))
  (section "Directs subclasses are:" "(No direct subclass)"
           class-name (class-direct-subclasses class))
  (say-each "Class Precedence List is:" (map class-name (class-precedence-list class)))
  (say (if (null? (class-direct-methods class)) "(No direct method)" "Class direct methods are:"))
  (for-each (lambda (method) (say-method method #t)) (class-direct-methods class)))

(define (kind-of x)
  (cond ((integer? x) "an integer")
        ((real? x) "a real")
        ((number? x) "a complex number")
        ((null? x) "an empty list")
        ((boolean? x) (if x "a boolean value (true)" "a boolean value (false)"))
        ((char? x) (simple-format #f "a character, ascii value is ~a" (char->integer x)))
        ((symbol? x) "a symbol")
        ((list? x) "a list")
        ((pair? x) (if (pair? (cdr x)) "an improper list" "a pair"))
        ((string? x) (simple-format #f "a string of length ~a" (string-length x)))
        ((vector? x) (simple-format #f "a vector of length ~a" (vector-length x)))
        ((eof-object? x) "the end-of-file object")
        (else (simple-format #f "an instance of class ~a" (class-name (class-of x))))))

(define-protocol describe
  "Print what a value is, with the slots of an instance or the methods of a generic function."
  ((x) (say "~s is ~a." x (kind-of x)))
  (((x <procedure>))
   (let* ((arity (procedure-minimum-arity x))
          (most (+ (car arity) (cadr arity))))
     (say "~a is a procedure with ~a~a argument~a."
          (if (procedure-name x) (simple-format #f "`~a'" (procedure-name x)) x)
          (car arity)
          (cond ((caddr arity) " or more")
                ((> most (car arity)) (simple-format #f " to ~a" most))
                (else ""))
          (if (equal? arity '(1 0 #f)) "" "s"))))
  (((x <object>))
   (say "~s is an instance of class ~a\nSlots are: " x (class-name (class-of x)))
   (for-each (lambda (name)
               (say "     ~s = ~a" name
                    (if (slot-bound? x name) (object->string (slot-ref x name)) "#<unbound>")))
             (map slot-definition-name (class-slots (class-of x)))))
  (((x <class>)) (say-class x))
  (((x <method>)) (say-method x #t))
  (((x <generic>))
   (say "~a is a generic function. It's an instance of ~a."
        (generic-function-name x) (class-name (class-of x)))
   (say (if (null? (generic-function-methods x))
            "(No method defined for ~a)"
            "Methods defined for ~a")
        (generic-function-name x))
   (for-each (lambda (method) (say-method method #f)) (generic-function-methods x))))
