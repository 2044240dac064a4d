;;; Evaluating text.

(define-module (ice-9 eval-string)
  #:replace (eval-string))

(define* (eval-string text #:key (module (current-module)) file line column (lang 'scheme) compile?)
  "Evaluate the forms in TEXT in MODULE and return the values of the last.  FILE,
LINE and COLUMN say where TEXT starts.  COMPILE? has no effect: it always is."
  (unless (eq? lang 'scheme)
    (scm-error 'misc-error "eval-string" "no such language: ~S" (list lang) #f))
  (let ((port (open-input-string text)))
    (when file (set-port-filename! port file))
    (when line (set-port-line! port line))
    (when column (set-port-column! port column))
    (save-module-excursion
     (lambda ()
       (set-current-module module)
       (let loop ((results (list *unspecified*)))
         (let ((form (read-syntax port)))
           (if (eof-object? form)
               (apply values results)
               (loop (call-with-values (lambda () (primitive-eval form)) list)))))))))
