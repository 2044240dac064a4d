;;; Reading directories, and finding files by regular expressions.

(define-module (scsh directories)
  #:use-module ((srfi srfi-1) #:select (append-map fold))
  #:re-export (directory-stream?)
  #:export (open-directory-stream read-directory-stream close-directory-stream
            maybe-directory-files file-match))

(define open-directory-stream opendir)
(define close-directory-stream closedir)

(define (read-directory-stream stream)
  "Return the next name in the directory STREAM, skipping . and .., or #f at the end."
  (let ((name (readdir stream)))
    (cond ((eof-object? name) #f)
          ((member name '("." "..")) (read-directory-stream stream))
          (else name))))

(define* (maybe-directory-files #:optional (directory ".") dot-files?)
  "Return what directory-files does, or no names if DIRECTORY cannot be read."
  (catch 'system-error
    (lambda () (directory-files directory dot-files?))
    (const '())))

(define (level-tests pattern)
  "Return a procedure of a path and its last name for each level that PATTERN spans."
  (cond ((string? pattern)
         (map (lambda (part)
                (let ((regexp (make-regexp part)))
                  (lambda (path name) (regexp-exec regexp name))))
              (string-split pattern #\/)))
        ((procedure? pattern)
         (list (lambda (path name) (catch 'system-error (lambda () (pattern path)) (const #f)))))
        (else
         (list (lambda (path name) ((@ (scsh) regexp-search?) pattern name))))))

(define (file-match root dot-files? . patterns)
  "Return the files under ROOT that match PATTERNS, one for each level: a regexp, a
string of POSIX regexps with slashes between, or a predicate on the file's name."
  (define (matches test directory)
    (append-map (lambda (name)
                  (let ((path (if (string=? directory ".") name (in-vicinity directory name))))
                    (if (test path name) (list path) '())))
                (maybe-directory-files directory dot-files?)))
  (fold (lambda (test directories)
          (append-map (lambda (directory) (matches test directory)) directories))
        (list (if (string-null? root) "/" root))
        (append-map level-tests patterns)))
