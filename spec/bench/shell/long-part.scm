;;; Copies of this, each with its own number in the names, make a long script that does little.

(define settings-NTH
  '((retries . 3) (folder . "/var/backups") (keep . 14)))

(define (setting-NTH key default)
  (let ((entry (assq key settings-NTH)))
    (if entry (cdr entry) default)))

(define (archive-name-NTH host day)
  (string-append (setting-NTH 'folder "/tmp") "/" host "-"
                 (number->string day) ".tar.gz"))

(define (expired-NTH names today)
  (let loop ((names names) (found '()))
    (cond ((null? names) (reverse found))
          ((string-match "-([0-9]+)\\.tar" (car names))
           => (lambda (m)
                (let ((age (- today (string->number (match:substring m 1)))))
                  (loop (cdr names)
                        (if (> age (setting-NTH 'keep 7))
                            (cons (car names) found)
                            found)))))
          (else (loop (cdr names) found)))))

(define (back-up-NTH host day)
  (let ((target (archive-name-NTH host day)))
    (unless (file-exists? target)
      (run (| (tar -cf - ,host) (gzip)) (> ,target))
      (format #t "wrote ~a~%" target))))

(define (dispatch-NTH command)
  (match command
    (("save" host day) (back-up-NTH host (string->number day)))
    (("prune" day . names) (for-each delete-file (expired-NTH names (string->number day))))
    (_ (error "unknown command" command))))

(when (> (setting-NTH 'retries 0) 5)
  (dispatch-NTH (cdr (command-line))))

