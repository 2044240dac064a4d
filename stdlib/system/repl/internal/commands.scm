;;; The commands of a REPL that a program starts, which begin with a comma.

(define-module (system repl internal commands)
  #:use-module (ice-9 match)
  #:use-module (ice-9 pretty-print)
  #:use-module (ice-9 rdelim)
  #:use-module ((srfi srfi-1) #:select (find))
  #:use-module (limpet help descriptions)
  #:export (last-stack run-command))

(define last-stack (make-fluid #f))

(define (describe name)
  (let ((variable (module-variable (current-module) name)))
    (match (description name (if variable (variable-ref variable) (primitive-eval name)) #t)
      ((documentation . headings)
       (for-each write-line headings)
       (write-line (or documentation "It has no documentation."))))))

(define change-module
  (match-lambda*
    (() (write-line (module-name (current-module))))
    ((or ((name ...)) (name ...))
     (resolve-interface name)
     (set-current-module (resolve-module name)))))

(define (show-backtrace)
  (if (fluid-ref last-stack)
      (display-backtrace (fluid-ref last-stack) (current-output-port))
      (write-line "There has been no error.")))

(define (show-help)
  (for-each (match-lambda
              (((name . _) operands help _)
               (format #t "  ~a~a~%" (string-pad-right (format #f ",~a ~a" name operands) 22) help)))
            commands))

(define commands
  `(((help h ?) "" "show this" ,show-help)
    ((describe d) "NAME" "show NAME's documentation" ,describe)
    ((module m) "[NAME]" "work in the module NAME, or show the current one" ,change-module)
    ((use import) "MODULE..." "import the modules"
     ,(lambda specs (primitive-eval `(use-modules ,@specs))))
    ((load l) "FILE" "load FILE"
     ,(lambda (file) (save-module-excursion (lambda () (primitive-load (format #f "~a" file))))))
    ((pretty-print pp) "FORM" "show FORM's value, laid out"
     ,(lambda (form) (pretty-print (primitive-eval form))))
    ((backtrace bt) "" "show the calls that led to the last error" ,show-backtrace)
    ((quit q) "" "leave this REPL; the program goes on" ,(lambda () (throw 'quit)))))

(define (read-all port)
  (let ((datum (read port)))
    (if (eof-object? datum) '() (cons datum (read-all port)))))

(define (run-command line)
  (match (call-with-input-string line read-all)
    ((('unquote name) . operands)
     (match (find (lambda (command) (memq name (car command))) commands)
       ((_ _ _ procedure) (apply procedure operands))
       (#f (format #t "There is no command ,~a (see ,help).~%" name))))))
