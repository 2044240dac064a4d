;;; Reading and writing XML as SXML.

(define-module (sxml simple)
  #:use-module (ice-9 match)
  #:use-module (sxml internal reading)
  #:re-export (xml->sxml)
  #:export (sxml->string sxml->xml))

(define special (char-set #\< #\> #\& #\"))

(define (write-text value port)
  (let ((text (if (string? value) value (object->string value display))))
    (let loop ((start 0))
      (let ((stop (string-index text special start)))
        (display (substring text start (or stop (string-length text))) port)
        (when stop
          (display (case (string-ref text stop)
                     ((#\<) "&lt;")
                     ((#\>) "&gt;")
                     ((#\&) "&amp;")
                     (else "&quot;"))
                   port)
          (loop (+ stop 1)))))))

(define (write-name name port)
  (define (check part)
    (unless (and (not (string-null? part))
                 (or (char-alphabetic? (string-ref part 0)) (string-prefix? "_" part)))
      (error "Invalid name starting character" part name))
    (string-for-each (lambda (char)
                       (unless (or (char-alphabetic? char) (string-index "0123456789.-_" char))
                         (error "Invalid name character" char part name)))
                     part))
  (let ((parts (string-split (symbol->string name) #\:)))
    (when (> (length parts) 2)
      (error "Invalid QName: more than one colon" name))
    (for-each check parts)
    (display name port)))

(define (write-value value port)
  (match value
    ((first . others) (write-value first port) (write-value others port))
    (() #t)
    ((? procedure?) (with-output-to-port port value))
    (_ (write-text value port))))

(define (write-element tag attributes children port)
  (display "<" port)
  (write-name tag port)
  (for-each (match-lambda
              (((? symbol? name) . value)
               (display " " port)
               (write-name name port)
               (display "=\"" port)
               (write-value value port)
               (display "\"" port))
              (other (error "bad attribute" tag other)))
            attributes)
  (cond ((pair? children)
         (display ">" port)
         (write-nodes children port)
         (simple-format port "</~a>" tag))
        (else (display " />" port))))

(define (write-nodes nodes port)
  (for-each (lambda (node) (sxml->xml node port)) nodes))

(define* (sxml->xml tree #:optional (port (current-output-port)))
  "Write the SXML TREE to PORT as XML.  A procedure in it is called to write its own text."
  (match tree
    (('*TOP* . nodes) (write-nodes nodes port))
    (('*PI* target text) (simple-format port "<?~a ~a?>" target text))
    (('*PI* . others) (error "bad *PI* args" others))
    (('*ENTITY* name) (simple-format port "&~a;" name))
    (('*ENTITY* . others) (error "bad *ENTITY* args" others))
    (((? symbol? tag) ('@ . attributes) . children) (write-element tag attributes children port))
    (((? symbol? tag) . children) (write-element tag '() children port))
    ((? pair?) (write-nodes tree port))
    ((or () #t #f) *unspecified*)
    ((? procedure?) (with-output-to-port port tree))
    (_ (write-text tree port))))

(define (sxml->string tree)
  "Return the strings in the SXML TREE, joined."
  (call-with-output-string
    (lambda (port)
      (let visit ((node tree))
        (cond ((string? node) (display node port))
              ((pair? node) (for-each visit (cdr node))))))))
