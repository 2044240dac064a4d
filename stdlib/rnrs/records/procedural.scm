;;; R6RS: record types made at run time.  They are the core's record types.

(define-module (rnrs records procedural)
  #:use-module (rnrs internal violations)
  #:use-module ((guile) #:select ((record-constructor . plain-constructor)
                                  (record-accessor . plain-accessor)))
  #:use-module (srfi srfi-9)
  #:export (make-record-type-descriptor make-record-constructor-descriptor record-mutator)
  #:replace (record-constructor record-accessor)
  #:re-export ((record-type? . record-type-descriptor?) record-predicate))

(define (make-record-type-descriptor name parent uid sealed? opaque? fields)
  "Return a record type that adds FIELDS, a vector of (mutable name) and (immutable
name), to those of PARENT.  With a UID, the same arguments give the same type."
  (make-record-type name (vector->list fields)
                    #:parent parent
                    #:uid uid
                    #:extensible? (not sealed?)
                    #:opaque? (or opaque? (and parent (record-type-opaque? parent)))
                    #:allow-duplicate-field-names? #t))

(define (field-count type)
  (if type (length (record-type-fields type)) 0))

(define (own-field-count type)
  (- (field-count type) (field-count (record-type-parent type))))

(define (field-position who type k)
  "The position among all the fields of TYPE of its own field K."
  (unless (and (exact-integer? k) (< -1 k (own-field-count type)))
    (assertion-violation who "no such field" type k))
  (+ (field-count (record-type-parent type)) k))

(define (record-accessor type k)
  "Return a procedure that reads field K of TYPE, not counting those inherited."
  (plain-accessor type (field-position 'record-accessor type k)))

(define (record-mutator type k)
  "Return a procedure that changes field K of TYPE, not counting those inherited."
  (let ((position (field-position 'record-mutator type k)))
    (unless (logbit? position (record-type-mutable-fields type))
      (assertion-violation 'record-mutator "the field is immutable" type k))
    (record-modifier type position)))

;;; Constructors

(define-record-type record-constructor-descriptor
  (make-descriptor type parent protocol)
  descriptor?
  (type descriptor-type)
  (parent descriptor-parent)
  (protocol descriptor-protocol))

(define (make-record-constructor-descriptor type parent protocol)
  "Describe a constructor of TYPE.  PARENT describes that of its parent type, and
PROTOCOL makes the constructor from a plainer one.  Either may be #f."
  (define (refuse message culprit)
    (assertion-violation 'make-record-constructor-descriptor message culprit))
  (unless (record-type? type)
    (refuse "not a record type" type))
  (unless (or (not protocol) (procedure? protocol))
    (refuse "the protocol is not a procedure" protocol))
  (let ((parent-type (record-type-parent type)))
    (when (and parent (not (and (descriptor? parent) (eq? (descriptor-type parent) parent-type))))
      (refuse "not a constructor descriptor of the parent type" parent))
    (make-descriptor type
                     (or parent
                         (and parent-type (make-record-constructor-descriptor parent-type #f #f)))
                     protocol)))

(define (has-protocol? descriptor)
  (and descriptor
       (or (descriptor-protocol descriptor) (has-protocol? (descriptor-parent descriptor)))))

(define (staged-constructor descriptor)
  "Return a procedure that takes FINISH, a procedure of the list of all the fields of
DESCRIPTOR's type, and gives a constructor that ends by calling FINISH."
  (let* ((type (descriptor-type descriptor))
         (count (own-field-count type))
         (parent (and=> (descriptor-parent descriptor) staged-constructor)))
    (define (checked fields)
      (unless (= (length fields) count)
        (assertion-violation (record-type-name type) "wrong number of fields" fields))
      fields)
    (define (own-fields-last start)
      (lambda arguments
        (let ((split (max 0 (- (length arguments) count))))
          (apply (apply start (list-head arguments split)) (list-tail arguments split)))))
    (let ((protocol (or (descriptor-protocol descriptor) (if parent own-fields-last identity))))
      (lambda (finish)
        (protocol
         (if parent
             (lambda arguments
               (lambda own
                 (apply (parent (lambda (inherited) (finish (append inherited (checked own)))))
                        arguments)))
             (lambda own (finish (checked own)))))))))

(define (record-constructor descriptor)
  "Return the constructor that DESCRIPTOR describes."
  (let ((make (plain-constructor (descriptor-type descriptor))))
    (if (has-protocol? descriptor)
        ((staged-constructor descriptor) (lambda (fields) (apply make fields)))
        make)))
