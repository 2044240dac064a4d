#!/usr/bin/env limpet
;;; git-history.scm [REPOSITORY]
;;;
;;; Reports on a git repository: its commits by author and by month, and the
;;; files that change most often.

(define repository
  (match (cdr (command-line))
    (() ".")
    ((folder) folder)
    (_ (display "usage: git-history.scm [REPOSITORY]\n" (current-error-port))
       (exit 2))))

(define (drop-blank-lines)
  (do ((line (read-line) (read-line)))
      ((eof-object? line))
    (unless (string-null? line)
      (write-line line))))

(define (tally . log-options)
  "Pairs of each distinct line of git's log and its count, in the order of the lines."
  (map (lambda (row)
         (let ((found (string-match "^ *([0-9]+) (.*)" row)))
           (cons (match:substring found 2) (string->number (match:substring found 1)))))
       (run/strings (| (git -C ,repository -c core.quotePath=false log --no-merges ,@log-options)
                       (begin (drop-blank-lines))
                       (sort)
                       (uniq -c))
                    #:env '(("LC_ALL" . "C")))))

(define (commonest rows count)
  (take (stable-sort rows (lambda (a b) (> (cdr a) (cdr b))))
        (min count (length rows))))

(define (show title rows)
  (format #t "~a~%~:{~6d  ~a~%~}" title (map (lambda (row) (list (cdr row) (car row))) rows)))

(show "Commits by author" (commonest (tally "--format=%aN") 10))
(show "Commits by month" (tally "--format=%ad" "--date=format:%Y-%m"))
(show "Files changed most" (commonest (tally "--format=" "--name-only") 10))
