;;; Scheme 48's structure `conditions'.  A condition is an exception, and its type is a symbol.

(define-module (scsh structures conditions)
  #:use-module (ice-9 exceptions)
  #:use-module ((srfi srfi-1) #:select (any))
  #:re-export (error? warning?)
  #:export (condition-predicate condition-stuff condition-type define-condition-type make-condition))

(define-exception-type &typed-condition &exception
  make-typed-condition
  typed-condition?
  (type typed-condition-type)
  (stuff typed-condition-stuff))

;; From a type to the list of its supertypes.
(define supertypes '((call-error error) (read-error error) (syntax-error warning)))

(define (define-condition-type type parents)
  "Have the symbol TYPE be a kind of each of the types in the list PARENTS."
  (when (any (lambda (parent) (kind-of? parent type)) parents)
    (error "a condition type cannot be its own supertype:" type))
  (set! supertypes (acons type parents supertypes)))

(define (kind-of? type ancestor)
  (or (eq? type ancestor)
      (any (lambda (parent) (kind-of? parent ancestor)) (or (assq-ref supertypes type) '()))))

(define (make-condition type stuff)
  "Return a condition of TYPE that carries the list STUFF."
  (make-exception (make-typed-condition type stuff)
                  (cond ((kind-of? type 'error) (make-error))
                        ((kind-of? type 'warning) (make-warning))
                        (else (make-exception)))
                  (make-exception-with-message (symbol->string type))
                  (make-exception-with-irritants stuff)))

(define (condition-type condition)
  "Return the type of CONDITION.  One that make-condition did not make is an error, a warning or #f."
  (cond ((typed-condition? condition) (typed-condition-type condition))
        ((error? condition) 'error)
        (else (and (warning? condition) 'warning))))

(define (condition-stuff condition)
  "Return the list that CONDITION carries.  For any other exception, that is a list of its message."
  (cond ((typed-condition? condition) (typed-condition-stuff condition))
        (else
         (list (string-trim-right
                (call-with-output-string
                  (lambda (port)
                    (print-exception port #f (exception-kind condition) (exception-args condition)))))))))

(define (condition-predicate type)
  "Return a predicate for the conditions of TYPE and of its subtypes."
  (lambda (condition) (kind-of? (condition-type condition) type)))
