;;; What a script says about its command line.

(define-module (limpet command-line usage)
  #:use-module (srfi srfi-1)
  #:use-module ((ice-9 format) #:select (format))
  #:use-module (limpet command-line declarations)
  #:use-module ((limpet secrets) #:select (mask-secrets))
  #:export (note-usage! show-help usage-error))

(define program #f)
(define usage #f)

(define (synopsis declared)
  (let ((label (string-append (declared-label declared) (if (declared-multiple? declared) "..." ""))))
    (cond ((not (positional? declared))
           (and (declared-required? declared) (string-append label " " (declared-placeholder declared))))
          ((declared-required? declared) label)
          (else (string-append "[" label "]")))))

(define (note-usage! name declarations)
  (set! program name)
  (set! usage (string-join (cons* "Usage:" name "[OPTION...]" (filter-map synopsis declarations)))))

(define (usage-error message . arguments)
  "Print MESSAGE, a format string if there are ARGUMENTS, and the usage that
define-command-line made.  Then exit with 2."
  (format (current-error-port) "~a: ~a~%" (or program (basename (car (command-line))))
          (mask-secrets (if (null? arguments)
                            (format #f "~a" message)
                            (apply format #f message arguments))))
  (when usage
    (format (current-error-port) "~a~%Try '~a --help' for more.~%" usage program))
  (exit 2))

(define (help-row declared)
  (let ((default (declared-default declared))
        (short (declared-short declared))
        (label (declared-label declared)))
    (cons (if (positional? declared)
              label
              (string-append (if short (string #\- short #\, #\space) "    ")
                             (cond ((eq? (declared-kind declared) 'option)
                                    (string-append label " " (declared-placeholder declared)))
                                   ((eq? default #t) (string-append "--[no-]" (declared-name declared)))
                                   (else label))))
          (string-trim
           (format #f "~a~@[ (default: ~a)~]~@[ (or $~a)~]" (declared-help declared)
                   (and (not (eq? (declared-kind declared) 'flag)) (not (null? default)) default)
                   (declared-variable declared))))))

(define (show-help summary declarations)
  (let ((width (fold max 0 (map (compose string-length car help-row) declarations))))
    (define (section title members)
      (unless (null? members)
        (format #t "~%~a:~%" title)
        (for-each (lambda (row)
                    (display (string-trim-right (format #f "  ~va  ~a" width (car row) (cdr row))))
                    (newline))
                  (map help-row members))))
    (format #t "~a~%~@[~a~%~]" usage summary)
    (section "Arguments" (filter positional? declarations))
    (section "Options" (remove positional? declarations))))
