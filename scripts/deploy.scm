#!/usr/bin/env limpet
;;; Puts a new release live by switching a link.  If the release fails its health
;;; check, or the script is interrupted, the previous release comes back.

(define-command-line
  "Copy SOURCE into ROOT/releases, and make ROOT/current a link to the copy."
  (flag dry-run? "Show what would be done" #:short #\n)
  (option restart "A command line that restarts the service" #:default "true")
  (option check "A command line that fails unless the service is healthy" #:default "true")
  (option attempts "How often to check, a second apart" #:type 'count #:default 10)
  (option keep "How many releases to keep" #:type 'count #:default 5)
  (argument source "The directory to release" #:type 'directory)
  (argument root "The directory that holds the releases" #:type 'directory))

(define current #"${root}/current")

(define (release-numbers)
  "The numbers of the releases, newest first."
  (sort (filter-map (compose string->number basename) (glob #"${(glob-quote root)}/releases/[0-9]*")) >))

(define (switch-to release)
  (if release (replace-symlink release current) (remove-file-tree current))
  (run (sh -c ,restart) #:cwd root #:prefix "restart | " #:timeout 60))

(define (deploy release previous)
  (dynamic-wind
    (lambda () #t)
    (lambda ()
      (copy-file-tree #"${source}/" #"${root}/${release}")
      (switch-to release)
      (retry (lambda () (run (sh -c ,check) #:cwd root #:prefix "check | " #:timeout 10))
             #:attempts attempts #:backoff 1)
      (log-info "~a is live" release))
    (lambda ()
      (when (current-exit-status)
        (when (equal? (false-if-exception (readlink current)) release)
          (log-error "going back to ~a" (or previous "no release"))
          (switch-to previous))
        (remove-file-tree #"${root}/${release}" #:force? #t)))))

(with-dry-run dry-run?
  (with-lock-file #"${root}/.lock"
    (let ((old (release-numbers)))
      (deploy #"releases/${(+ 1 (apply max 0 old))}" (false-if-exception (readlink current)))
      (for-each (lambda (number) (remove-file-tree #"${root}/releases/${number}" #:force? #t))
                (drop old (min (- keep 1) (length old)))))))
