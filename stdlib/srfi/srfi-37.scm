;;; SRFI 37: folding over a command line.

(define-module (srfi srfi-37)
  #:use-module (srfi srfi-9)
  #:export (option option-names option-required-arg? option-optional-arg? option-processor
            args-fold))

(define-record-type srfi-37:option
  (option names required-arg? optional-arg? processor)
  option?
  (names option-names)
  (required-arg? option-required-arg?)
  (optional-arg? option-optional-arg?)
  (processor option-processor))

(define (refuse message name)
  (scm-error 'misc-error "args-fold" message (list name) #f))

(define (takes-argument? option)
  (or (option-required-arg? option) (option-optional-arg? option)))

(define (args-fold arguments options unrecognized on-operand . seeds)
  "Go through the strings ARGUMENTS.  For each of OPTIONS call its processor, or for an
unknown one UNRECOGNIZED, on the option, its name, its argument and SEEDS.  For anything
else call ON-OPERAND on it and SEEDS.  Each returns the next seeds; return the last."
  (define (known name)
    (or-map (lambda (option) (and (member name (option-names option)) option)) options))

  (define (option-for name)
    (or (known name) (option (list name) #f #f unrecognized)))

  (define (process option name argument seeds)
    (call-with-values (lambda () (apply (option-processor option) option name argument seeds)) list))

  (define (operand word seeds)
    (call-with-values (lambda () (apply on-operand word seeds)) list))

  (define (long text seeds)
    (let* ((equals (string-index text #\=))
           (attached? (and equals (known (substring text 0 equals))))
           (name (if attached? (substring text 0 equals) text))
           (option (option-for name)))
      (cond ((and attached? (not (takes-argument? option)))
             (refuse "Extraneous argument after `--~A'" name))
            ((and (not attached?) (option-required-arg? option))
             (refuse "Missing required argument after `--~A'" name))
            (else (process option name (and attached? (substring text (+ equals 1))) seeds)))))

  (define (short word index words seeds)
    (if (= index (string-length word))
        (next words seeds)
        (let* ((name (string-ref word index))
               (option (option-for name)))
          (cond ((not (takes-argument? option))
                 (short word (+ index 1) words (process option name #f seeds)))
                ((< (+ index 1) (string-length word))
                 (next words (process option name (substring word (+ index 1)) seeds)))
                ((pair? words) (next (cdr words) (process option name (car words) seeds)))
                ((option-required-arg? option) (refuse "Missing required argument after `-~A'" name))
                (else (next words (process option name #f seeds)))))))

  (define (only-operands words seeds)
    (if (null? words)
        (apply values seeds)
        (only-operands (cdr words) (operand (car words) seeds))))

  (define (next words seeds)
    (if (null? words)
        (apply values seeds)
        (let ((word (car words)) (others (cdr words)))
          (cond ((string=? word "--") (only-operands others seeds))
                ((string-prefix? "--" word) (next others (long (substring word 2) seeds)))
                ((and (string-prefix? "-" word) (> (string-length word) 1)) (short word 1 others seeds))
                (else (next others (operand word seeds)))))))

  (next arguments seeds))
