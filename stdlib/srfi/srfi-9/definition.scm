;;; The expansion of record definitions, mutable and immutable.

(define-module (srfi srfi-9 definition)
  #:effects computes
  #:export (expand-record-definition))

(define (note-getter! getter type)
  ((@@ (guile syntax) %note-getter!) (syntax->datum getter) (syntax->datum type)))

(define (expand-record-definition who form make-setter mutable?)
  "Expand FORM, a use of the macro WHO.  MAKE-SETTER gives the definition of a
field's setter from the identifiers of the setter, getter and type, and the index."
  (define (reject message culprit)
    (syntax-violation who message form culprit))

  (define (field-name spec)
    (syntax-case spec ()
      ((name getter) (and-map identifier? (list #'name #'getter)) #'name)
      ((name getter setter) (and-map identifier? (list #'name #'getter #'setter)) #'name)
      (_ (reject "invalid field spec" spec))))

  (define (position name names)
    (let loop ((names names) (index 0))
      (cond ((null? names) #f)
            ((bound-identifier=? name (car names)) index)
            (else (loop (cdr names) (+ index 1))))))

  (define (field-procedures type specs index)
    (if (null? specs)
        '()
        (syntax-case (car specs) ()
          ((_ getter . setter)
           (cons #`(define-inlinable (getter record)
                     ((@@ (guile records) %record-ref) record #,type #,index 'getter))
                 (let ((others (field-procedures type (cdr specs) (+ index 1))))
                   (note-getter! #'getter type)
                   (syntax-case #'setter ()
                     ((setter) (cons (make-setter #'setter #'getter type index) others))
                     (() others))))))))

  (define (definitions type constructor arguments predicate specs)
    (let* ((names (map field-name specs))
           (filled (map (lambda (argument)
                          (or (position argument names)
                              (reject "unknown field in constructor spec" argument)))
                        arguments))
           ;; Fresh parameters, as a field may have the name of the type.
           (parameters (if (position type arguments)
                           (generate-temporaries arguments)
                           arguments)))
      #`(begin
          (define #,type
            ((@@ (guile records) %make-record-type) '#,type '#,names '#,filled #,mutable?))
          (define-inlinable (#,constructor #,@parameters)
            ((@@ (guile records) %make-record)
             #,type
             #,@(map (lambda (name)
                       (let ((index (position name arguments)))
                         (and index (list-ref parameters index))))
                     names)))
          (define-inlinable (#,predicate object)
            ((@@ (guile records) %record?) object #,type))
          #,@(field-procedures type specs 0))))

  (syntax-case form ()
    ((_ type constructor predicate spec ...)
     (begin
       (unless (identifier? #'type)
         (reject "expected type name" #'type))
       (syntax-case #'constructor ()
         ((name argument ...)
          (and-map identifier? #'(name argument ...))
          (if (identifier? #'predicate)
              (definitions #'type #'name #'(argument ...) #'predicate #'(spec ...))
              (reject "expected predicate name" #'predicate)))
         (_ (reject "invalid constructor spec" #'constructor)))))
    (_ (syntax-violation who "invalid record definition syntax" form))))
