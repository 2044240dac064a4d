#!/usr/bin/env limpet
;;; LOG becomes LOG.1, which is left as it is, since a writer may still have it
;;; open.  At the next rotation it becomes LOG.2.gz, then LOG.3.gz, and so on.

(define-command-line
  "Rotate each LOG that has grown large enough."
  (option keep "How many old logs to keep" #:short #\k #:type 'count #:default 4)
  (option size "The least size to rotate, in bytes" #:short #\s #:default 1)
  (arguments logs "The files to rotate" #:required? #t
             #:type (lambda (name) (and (file-exists? name) (file-regular? name)
                                        (canonicalize-path name)))
             #:expecting "a regular file"))

(define (generation log number)
  (format #f "~a.~a~a" log number (if (> number 1) ".gz" "")))

(define (age! log number)
  (let ((old (generation log number))
        (new (generation log (+ number 1))))
    (cond ((not (file-exists? old)))
          ((= number keep) (delete-file old))
          ((> number 1) (rename-file old new))
          (else (call-with-atomic-output-file new
                  (lambda (port) (run (gzip) (< ,old) (> ,port)))
                  #:mode (stat:perms (stat old)))
                (delete-file old)))))

(define (rotate! log)
  (for-each (cut age! log <>) (iota keep keep -1))
  ;; With a link and then a replacement, LOG is never missing, and keeps its mode and owner.
  (link log (generation log 1))
  (call-with-atomic-output-file log (const #t))
  (log-info "rotated ~a" log))

(for-each (lambda (log)
            (with-lock-file (dirname log) #:wait 60
              (when (>= (file-size log) size)
                (rotate! log))))
          (delete-duplicates logs))
