;;; The options of slots, and reading and writing them in instances.

(define-module (oop goops internal slots)
  #:use-module (oop goops internal built-in)
  #:use-module (oop goops internal classes)
  #:use-module (oop goops internal failures)
  #:use-module (oop goops internal fields)
  #:use-module (oop goops internal instances)
  #:use-module (srfi srfi-9)
  #:export (get-keyword slot-option slot-definition-allocation slot-definition-getter
            slot-definition-setter slot-definition-accessor slot-definition-init-value
            slot-definition-init-form slot-definition-init-thunk slot-definition-init-keyword
            class-slot-definition slot-init-function
            make-slot-access find-access access-index access-reader access-writer
            slot-ref slot-set! slot-bound? slot-exists? class-slot-ref class-slot-set!
            initialize-slots! copy-slots!))

(define* (get-keyword key options #:optional default)
  "Return what follows KEY in OPTIONS, a list of keywords and values, or DEFAULT."
  (let loop ((rest options))
    (cond ((null? rest) default)
          ((not (and (pair? rest) (keyword? (car rest)) (pair? (cdr rest))))
           (scm-error 'wrong-type-arg #f "Invalid initargs: ~S" (list options) #f))
          ((eq? (car rest) key) (cadr rest))
          (else (loop (cddr rest))))))

(define (slot-option slot key default)
  (get-keyword key (slot-definition-options slot) default))

(define (slot-definition-allocation slot) (slot-option slot #:allocation #:instance))
(define (slot-definition-getter slot) (slot-option slot #:getter #f))
(define (slot-definition-setter slot) (slot-option slot #:setter #f))
(define (slot-definition-accessor slot) (slot-option slot #:accessor #f))
(define (slot-definition-init-value slot) (slot-option slot #:init-value unbound))
(define (slot-definition-init-form slot) (slot-option slot #:init-form unbound))
(define (slot-definition-init-keyword slot) (slot-option slot #:init-keyword #f))

(define (slot-definition-init-thunk slot)
  "Return a thunk that gives the first value of SLOT, or #f."
  (let ((value (slot-definition-init-value slot)))
    (if (eq? value unbound) (slot-option slot #:init-thunk #f) (lambda () value))))

(define (shared-slot? slot)
  (memq (slot-definition-allocation slot) '(#:class #:each-subclass)))

(define (class-slot-definition class name)
  "Return the slot of CLASS called NAME, or #f."
  (or-map (lambda (slot) (and (eq? (slot-definition-name slot) name) slot)) (class-slots class)))

(define (slot-init-function class name)
  "Return the thunk that gives the first value of the slot NAME of CLASS, or #f."
  (slot-definition-init-thunk
   (or (class-slot-definition class name) (error "slot not found" name))))

;;; Each class has an association list that says how to get at each slot.

(define-record-type access
  (make-access index reader writer keyword initial)
  access?
  (index access-index)                  ; #f unless it is a field of the instance
  (reader access-reader)                ; may give `unbound'
  (writer access-writer)
  (keyword access-keyword)
  (initial access-initial))

(define (word-writer write!)
  (lambda (object value)
    (unless (and (exact-integer? value) (<= 0 value #xffffffffffffffff))
      (scm-error 'out-of-range #f "Value out of range: ~S" (list value) (list value)))
    (write! object value)))

(define (make-slot-access slot place)
  "PLACE is the index of a field, or a list of a reader and a writer."
  (let ((keyword (slot-definition-init-keyword slot))
        (initial (and (not (shared-slot? slot)) (slot-definition-init-thunk slot))))
    (cond ((pair? place) (make-access #f (car place) (cadr place) keyword initial))
          ((slot-option slot #:class #f)
           (lambda (class) (and class (subclass? class <foreign-slot>)
                                (not (subclass? class <protected-slot>))))
           => (lambda (class)
                (make-access place (field-reader place (const 0)) (word-writer (field-writer place))
                             keyword (or initial (const 0)))))
          (else (make-access place (field-reader place (const unbound)) (field-writer place)
                             keyword initial)))))

(define (find-access class name)
  (let loop ((entries (class-accesses class)))
    (and (pair? entries)
         (if (eq? (caar entries) name) (cdar entries) (loop (cdr entries))))))

(define (slot-ref object name)
  "Return the value of the slot NAME of OBJECT."
  (let* ((class (class-of object))
         (access (find-access class name))
         (value (if access ((access-reader access) object) (slot-missing class object name))))
    (if (eq? value unbound) (slot-unbound class object name) value)))

(define (slot-set! object name value)
  "Store VALUE in the slot NAME of OBJECT."
  (let* ((class (class-of object))
         (access (find-access class name)))
    (if access
        ((access-writer access) object value)
        (slot-missing class object name value))))

(define (slot-bound? object name)
  "Return #t if the slot NAME of OBJECT has a value."
  (let* ((class (class-of object))
         (access (find-access class name)))
    (if access
        (not (eq? ((access-reader access) object) unbound))
        (slot-missing class object name))))

(define (slot-exists? object name)
  "Return #t if OBJECT has a slot called NAME."
  (->bool (find-access (class-of object) name)))

(define (shared-access class name)
  (and (and=> (class-slot-definition class name) shared-slot?) (find-access class name)))

(define (class-slot-ref class name)
  "Return the value of the slot NAME that the instances of CLASS share."
  (let* ((access (shared-access class name))
         (value (if access ((access-reader access) #f) (slot-missing class name))))
    (if (eq? value unbound) (slot-unbound class name) value)))

(define (class-slot-set! class name value)
  "Store VALUE in the slot NAME that the instances of CLASS share."
  (let ((access (shared-access class name)))
    (if access ((access-writer access) #f value) (slot-missing class name))))

(define (initialize-slots! object initargs)
  "Fill the slots of OBJECT from INITARGS, or else as their definitions say."
  (get-keyword #f initargs)
  (let loop ((entries (class-accesses (class-of object))))
    (unless (null? entries)
      (let* ((access (cdar entries))
             (keyword (access-keyword access))
             (value (if keyword (get-keyword keyword initargs unbound) unbound)))
        (cond ((not (eq? value unbound)) ((access-writer access) object value))
              ((access-initial access) ((access-writer access) object ((access-initial access))))))
      (loop (cdr entries)))))

(define (copy-slots! from to convert)
  "Give each field of TO what CONVERT makes of the same one of FROM, and return TO."
  (do ((index (- (class-size (class-of from)) 1) (- index 1)))
      ((< index 0) to)
    (struct-set! to index (convert (struct-ref from index)))))
