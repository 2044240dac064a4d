;;; Matching a script's arguments to what it declared.

(define-module (limpet command-line parsing)
  #:use-module (srfi srfi-1)
  #:use-module ((guile internal failure) #:select (exception-text))
  #:use-module (limpet command-line completion)
  #:use-module (limpet command-line declarations)
  #:use-module (limpet command-line usage)
  #:export (parse-arguments run-command))

(define (flag? declared) (eq? (declared-kind declared) 'flag))

(define (named name options)
  (find (lambda (option) (string=? name (declared-name option))) options))

(define (lettered letter options)
  (find (lambda (option) (eqv? letter (declared-short option))) options))

;; Calls (NOTE! option text-or-boolean) for each option in WORDS.  Returns the other words.
(define (scan words options options-first? note!)
  (define (take-value option attached rest)
    (cond (attached (note! option attached) rest)
          ((pair? rest) (note! option (car rest)) (cdr rest))
          (else (usage-error "~a needs a value" (declared-label option)))))
  (define (long word rest)
    (let* ((sign (string-index word #\=))
           (name (substring word 2 (or sign (string-length word))))
           (option (named name options))
           (flag (or option (and (string-prefix? "no-" name) (named (substring name 3) options)))))
      (cond ((and option (not (flag? option)))
             (take-value option (and sign (substring word (+ sign 1))) rest))
            ((not (and flag (flag? flag))) (usage-error "unknown option --~a" name))
            (sign (usage-error "--~a takes no value" name))
            (else (note! flag (and option #t)) rest))))
  (define (short word at rest)
    (let ((option (lettered (string-ref word at) options))
          (more? (< (+ at 1) (string-length word))))
      (cond ((not option) (usage-error "unknown option -~a" (string-ref word at)))
            ((flag? option) (note! option #t) (if more? (short word (+ at 1) rest) rest))
            (else (take-value option (and more? (substring word (+ at 1))) rest)))))
  (define (option-word? word)
    (and (string-prefix? "-" word) (> (string-length word) 1)
         (or (lettered (string-ref word 1) options) (not (char-numeric? (string-ref word 1))))))
  (let loop ((words words) (operands '()))
    (cond ((null? words) (reverse operands))
          ((string=? (car words) "--") (append-reverse operands (cdr words)))
          ((string-prefix? "--" (car words)) (loop (long (car words) (cdr words)) operands))
          ((option-word? (car words)) (loop (short (car words) 1 (cdr words)) operands))
          (options-first? words)
          (else (loop (cdr words) (cons (car words) operands))))))

;; Divides OPERANDS among ARGUMENTS.  Required arguments get theirs first, wherever they stand.
(define (share-out operands arguments note!)
  (if (null? arguments)
      (when (pair? operands)
        (usage-error "unexpected argument ~s" (car operands)))
      (let* ((argument (car arguments))
             (spare (- (length operands) (count declared-required? (cdr arguments))))
             (share (min (length operands)
                         (max (if (declared-required? argument) 1 0)
                              (if (declared-multiple? argument) spare (min spare 1))))))
        (for-each (lambda (word) (note! argument word)) (take operands share))
        (share-out (drop operands share) (cdr arguments) note!))))

(define yes-words '("1" "y" "yes" "t" "true" "on"))
(define no-words '("0" "n" "no" "f" "false" "off"))

(define (flag-from-text declared text)
  (cond ((member (string-downcase text) yes-words) (if (declared-multiple? declared) 1 #t))
        ((member (string-downcase text) no-words) (and (declared-multiple? declared) 0))
        ((and (declared-multiple? declared) (string-every char-set:digit text) (string->number text)))
        (else (usage-error "$~a must be yes or no (or true, false, on, off, 1 or 0), not ~s"
                           (declared-variable declared) text))))

(define (from-environment declared)
  (let ((text (and=> (declared-variable declared) getenv)))
    (if (member text '(#f "")) '() (list text))))

;; The value of DECLARED.  GIVEN lists what the command line gave for it, latest first.
(define (value-of declared given)
  (define source
    (if (null? given) (simple-format #f "$~a" (declared-variable declared)) (declared-label declared)))
  (define (convert text)
    (or (with-exception-handler
            (lambda (exception)
              (if (eq? (exception-kind exception) 'quit)
                  (raise-exception exception)
                  (usage-error "bad ~a ~s: ~a" source text (exception-text exception))))
          (lambda () ((declared-converter declared) text))
          #:unwind? #t)
        (usage-error "~a must be ~a, not ~s" source (declared-expectation declared) text)))
  (let ((given (if (null? given) (from-environment declared) given)))
    (cond ((null? given)
           (when (declared-required? declared)
             (usage-error "missing ~a" (declared-label declared)))
           (declared-default declared))
          ((and (flag? declared) (string? (car given))) (flag-from-text declared (car given)))
          ((flag? declared)
           (if (declared-multiple? declared) (length (take-while identity given)) (car given)))
          ((declared-multiple? declared) (map convert (reverse given)))
          (else (convert (car given))))))

(define (check-distinct options)
  (pair-for-each
   (lambda (rest)
     (when (or (named (declared-name (car rest)) (cdr rest))
               (and=> (declared-short (car rest)) (lambda (letter) (lettered letter (cdr rest)))))
       (scm-error 'misc-error "define-command-line" "Another option has the name or letter of ~A"
                  (list (declared-label (car rest))) #f)))
   options))

(define (command-named word commands)
  (let ((names (map command-name commands)))
    (or (find (lambda (command) (string=? word (command-name command))) commands)
        (let ((meant (%nearest-name word names)))
          (if meant
              (usage-error "unknown command ~s; did you mean ~s?" word meant)
              (usage-error "unknown command ~s; it must be one of ~a" word (string-join names ", ")))))))

;; Returns (chosen value ...), with a value for each of DECLARATIONS.  CHOSEN is #f if there are
;; no COMMANDS.  Otherwise it is the index of the chosen command, in front of the same kind of
;; list for that command.
(define* (parse-arguments declarations commands
                          #:key summary version options-first?
                          (program (basename (car (command-line))))
                          (arguments (cdr (command-line))))
  (define whole (declare-command program summary declarations commands))
  (define given (make-hash-table))
  (define version-flag (and version (declare 'flag 'version "Show the version")))
  (define completion-option
    (declare 'option 'completion "Print a completion script" #:type '(limpet bash zsh fish) #:placeholder "SHELL"))

  ;; Returns a thunk that computes the values, so that --help works anywhere on the line, even
  ;; if a value is missing or wrong.
  (define (parse command title inherited words)
    (let* ((declarations (command-declarations command))
           (commands (command-commands command))
           (own (remove positional? declarations))
           (options (append own inherited))
           (help-flag (and (not (named "help" options))
                           (declare 'flag 'help "Show this help"
                                    #:short (and (not (lettered #\h options)) #\h))))
           (built-in (filter identity (list help-flag version-flag)))
           (completes? (and (eq? command whole) (not (named "completion" own)))))
      (define (note! declared value)
        (cond ((eq? declared help-flag)
               (show-help (command-help command)
                          (append declarations inherited built-in
                                  (if (and completes? (pair? commands)) (list completion-option) '()))
                          commands)
               (exit 0))
              ((eq? declared version-flag) (simple-format #t "~a ~a\n" program version) (exit 0))
              ((eq? declared completion-option)
               (write-completion-script (value-of declared (list value)) whole (cons declared built-in))
               (exit 0))
              (else (hashq-set! given declared (cons value (hashq-ref given declared '()))))))
      (define (choose operands)
        (cond ((null? operands)
               (usage-error "missing COMMAND, which is one of ~a" (string-join (map command-name commands) ", ")))
              ((and help-flag (equal? (car operands) "help") (not (member "help" (map command-name commands))))
               (parse command title inherited (append (cdr operands) '("--help"))))
              (else
               (let* ((chosen (command-named (car operands) commands))
                      (inner (parse chosen (string-append title " " (command-name chosen)) options (cdr operands))))
                 (lambda () (cons (list-index (lambda (other) (eq? other chosen)) commands) (inner)))))))
      (check-distinct (append own built-in))
      (note-usage! title declarations commands)
      (let* ((operands (scan words (append options built-in (if completes? (list completion-option) '()))
                             (or options-first? (pair? commands)) note!))
             (chosen (if (null? commands)
                         (begin (share-out operands (filter positional? declarations) note!) (const #f))
                         (choose operands))))
        (lambda ()
          (let ((own-values (map (lambda (declared) (value-of declared (hashq-ref given declared '())))
                                 declarations)))
            (cons (chosen) own-values))))))

  ((parse whole program '() arguments)))

(define (run-command chosen branches)
  (when chosen
    (apply (list-ref branches (car chosen)) (cdr chosen))))
