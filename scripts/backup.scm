#!/usr/bin/env limpet
;;; A backup that is safe under cron: two runs never overlap, an archive is whole
;;; or absent, and old ones go only once the new one is in place.

(define-command-line
  "Archive SOURCE in DESTINATION, and remove its oldest archives."
  (option keep "How many archives to keep" #:short #\k #:type 'count #:default 7)
  (option timeout "Give up after this many seconds" #:type 'seconds)
  (option log-file "Log there, not to standard error" #:placeholder "FILE")
  (argument source "The directory to archive" #:type 'directory)
  (argument destination "The directory of archives"))

(define name (basename (canonicalize-path source)))

(define (archive-name)
  (match (gettimeofday)
    ((seconds . microseconds)
     (format #f "~a-~a.~6,'0dZ.tar.gz" name (strftime "%Y%m%dT%H%M%S" (gmtime seconds)) microseconds))))

(define (archives)
  "The archives of SOURCE, oldest first."
  (let ((ours (make-regexp (string-append "^" (regexp-quote name) "-[0-9]{8}T[0-9.]{13}Z\\.tar\\.gz$"))))
    (filter (cut regexp-exec ours <>) (directory-files destination #t))))

(define (make-archive file)
  (call-with-atomic-output-file file
    (lambda (port)
      (with-timeout timeout
        (run (| (tar -C ,source -cf - .) (gzip)) (> ,port))))
    #:mode #o600)
  (log-info "wrote ~a (~a bytes)" file (file-size file)))

(define (remove-old-archives)
  (let ((all (archives)))
    (for-each (lambda (old)
                (delete-file (in-vicinity destination old))
                (log-info "removed ~a" old))
              (drop-right all (min keep (length all))))))

(log-destination log-file)
(ensure-directory destination)
(when (string-prefix? (in-vicinity (canonicalize-path source) "")
                      (in-vicinity (canonicalize-path destination) ""))
  (usage-error "DESTINATION must be outside SOURCE"))
(with-lock-file (in-vicinity destination (string-append "." name ".lock"))
  (make-archive (in-vicinity destination (archive-name)))
  (remove-old-archives))
