;;; Parsing a command line by a grammar of options.

(define-module (ice-9 getopt-long)
  #:use-module ((srfi srfi-1) #:select (find))
  #:export (getopt-long option-ref))

;; An option is an entry of the grammar: (name (property value) ...).
(define (property option key)
  (and=> (assq key (cdr option)) cadr))

(define (check-option option)
  (for-each (lambda (setting)
              (case (car setting)
                ((required? value predicate) #t)
                ((single-char)
                 (unless (char? (cadr setting))
                   (error "`single-char' value must be a char!")))
                (else (error "invalid getopt-long option property:" (car setting)))))
            (cdr option)))

(define ascii-letters (char-set-intersection char-set:letter char-set:ascii))

(define (long-option? word)
  (and (> (string-length word) 2)
       (string-prefix? "--" word)
       (not (char=? (string-ref word 2) #\=))))

(define (short-options? word)
  (and (> (string-length word) 1)
       (char=? (string-ref word 0) #\-)
       (char-set-contains? ascii-letters (string-ref word 1))))

(define (operand? word)
  (not (or (long-option? word) (short-options? word) (string=? word "--"))))

(define (split-short-options word words)
  "Return WORDS after the parts of WORD: an option for each leading letter, then the rest."
  (let ((end (or (string-skip word ascii-letters 1) (string-length word))))
    (string-fold-right (lambda (letter words) (cons (string #\- letter) words))
                       (if (< end (string-length word)) (cons (substring word end) words) words)
                       word 1 end)))

(define* (getopt-long arguments grammar #:key stop-at-first-non-option)
  "Parse ARGUMENTS, which start with the program's name, by GRAMMAR: a list of
(name (property value) ...), with the properties single-char, value (#t, #f or
optional), required? and predicate.  Return an association list for option-ref.
On a bad command line, say why and exit with status 1."
  (define (refuse problem dashes name)
    (simple-format (current-error-port) "~a: ~a: ~a~a\n" (car arguments) problem dashes name)
    (exit 1))

  (define (finish found operands)
    (for-each (lambda (option)
                (when (and (property option 'required?) (not (assq (car option) found)))
                  (refuse "option must be specified" "--" (car option))))
              grammar)
    (acons '() operands found))

  (define (accept option value words found operands)
    (unless ((or (property option 'predicate) (const #t)) value)
      (refuse "option predicate failed" "--" (car option)))
    (parse words (acons (car option) value found) operands))

  (define (take-value option words found operands)
    (let ((policy (property option 'value)))
      (cond ((and policy (pair? words) (operand? (car words)))
             (accept option (car words) (cdr words) found operands))
            ((eq? policy #t) (refuse "option must be specified with argument" "--" (car option)))
            (else (accept option #t words found operands)))))

  (define (parse-long word words found operands)
    (let* ((equals (string-index word #\=))
           (name (string->symbol (substring word 2 (or equals (string-length word)))))
           (option (or (assq name grammar) (refuse "no such option" "--" name))))
      (cond ((not equals) (take-value option words found operands))
            ((property option 'value) (accept option (substring word (+ equals 1)) words found operands))
            (else (refuse "option does not support argument" "--" name)))))

  (define (parse-short letter words found operands)
    (take-value (or (find (lambda (option) (eqv? letter (property option 'single-char))) grammar)
                    (refuse "no such option" "-" letter))
                words found operands))

  (define (parse words found operands)
    (if (null? words)
        (finish found (reverse operands))
        (let ((word (car words)) (others (cdr words)))
          (cond ((string=? word "--") (finish found (append (reverse operands) others)))
                ((long-option? word) (parse-long word others found operands))
                ((not (short-options? word))
                 (if stop-at-first-non-option
                     (finish found (delete1! "--" (list-copy words)))
                     (parse others found (cons word operands))))
                ((= (string-length word) 2) (parse-short (string-ref word 1) others found operands))
                (else (parse (split-short-options word others) found operands))))))

  (for-each check-option grammar)
  (parse (cdr arguments) '() '()))

(define (option-ref options key default)
  "Return the value of the option KEY in OPTIONS, a result of getopt-long, or DEFAULT.
The key () gives the list of the other arguments."
  (or (assq-ref options key) default))
