;;; Counts the files of a tree, and their bytes.

(use-modules (ice-9 ftw))

(define (unchanged name info totals) totals)

(write (file-system-fold (const #t)
                         (lambda (name info totals)
                           (cons (+ (car totals) 1) (+ (cdr totals) (stat:size info))))
                         unchanged unchanged unchanged
                         (lambda (name info errno totals) (error (strerror errno) name))
                         '(0 . 0)
                         (cadr (command-line))))
(newline)
