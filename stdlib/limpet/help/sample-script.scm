;;; A script that the language server checks while it is idle, so that V8 has compiled the
;;; expander and the checker before they are forked.  It is never run.  It should use what
;;; most scripts do, have a mistake, and import nothing.

(define-module (limpet help sample-script)
  #:export (sample-script))

(define sample-script
  '((define limits '((days . 14) (folder . "/var/log")))
    (define-record-type <entry> (make-entry name size) entry? (name entry-name) (size entry-size))
    (define-syntax-rule (unless-empty items body ...)
      (unless (null? items) body ...))
    (define* (entries folder #:key (least 0))
      "Return an entry for each large file in FOLDER."
      (define (entry-for name)
        (make-entry name (stat:size (stat name))))
      (let loop ((names (run/strings (find ,folder -type f))) (found '()))
        (cond ((null? names) (reverse found))
              ((and (file-exists? (car names)) (entry-for (car names)))
               => (lambda (entry)
                    (loop (cdr names) (if (> (entry-size entry) least) (cons entry found) found))))
              (else (loop (cdr names) found)))))
    (define (archive entry)
      (let* ((name (entry-name entry))
             (target (string-append name ".gz")))
        (with-cwd (dirname name)
          (run (| (cat ,name) (gzip -9)) (> ,target)))
        `(archived ,name ,@(list target))))
    (define (main arguments)
      (match arguments
        ((_ "list" folders ...)
         (do ((rest folders (cdr rest))) ((null? rest))
           (format #t "~a: ~a~%" (car rest) (length (entries (car rest) #:least 10)))))
        ((_ command)
         (case (string->symbol command)
           ((archive) (unless-empty limits (for-each archive (entries "."))))
           (else (when (or command #f) (dispaly command)))))))
    (main (command-line))))
