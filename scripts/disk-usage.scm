#!/usr/bin/env limpet
;;; disk-usage.scm [--top N] [FOLDER]
;;;
;;; Shows what takes up the room in FOLDER: its largest entries, each with its
;;; share of the whole.  File names may hold any character.

(define (usage)
  (display "usage: disk-usage.scm [--top N] [FOLDER]\n" (current-error-port))
  (exit 2))

(define (human-size kilobytes)
  (let loop ((size kilobytes) (units '("K" "M" "G" "T")))
    (if (and (>= size 1024) (pair? (cdr units)))
        (loop (/ size 1024) (cdr units))
        (format #f "~,1f~a" size (car units)))))

(define (sizes folder)
  "Pairs of a size in kilobytes and a name, largest first.  The first is FOLDER's own."
  (map (lambda (record)
         (let ((tab (string-index record #\tab)))
           (cons (string->number (substring record 0 tab))
                 (basename (substring record (+ tab 1))))))
       ;; With NUL between the records, a newline in a name is no trouble.
       (drop-right (string-split (run/string (| (du -0 -k -a --max-depth=1 .)
                                                (sort -z "-k1,1nr" -k2))
                                             #:cwd folder)
                                 #\nul)
                   1)))

(define (report folder count)
  (match-let* ((((total . _) . entries) (sizes folder)))
    (for-each (match-lambda
                ((size . name)
                 (let ((share (/ size (max total 1))))
                   (format #t "~8@a ~3d% ~20a ~a~%"
                           (human-size size)
                           (round (* 100 share))
                           (make-string (round (* 20 share)) #\#)
                           name))))
              (take entries (min count (length entries))))
    (format #t "~8@a in ~d entries~%" (human-size total) (length entries))))

(let* ((options (getopt-long (command-line) '((top (single-char #\n) (value #t)))))
       (count (string->number (option-ref options 'top "10"))))
  (unless (and (exact-integer? count) (positive? count))
    (usage))
  (match (option-ref options '() '())
    (() (report "." count))
    ((folder) (report folder count))
    (_ (usage))))
