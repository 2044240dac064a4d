;;; Scheme 48's structure `filenames': the names of files as its configuration language writes them.

(define-module (scsh structures filenames)
  #:use-module ((scsh) #:select (file-name-nondirectory))
  #:use-module ((srfi srfi-1) #:select (alist-delete find))
  #:re-export (file-name-nondirectory)
  #:export (*load-file-type* *scheme-file-type* file-name-directory namestring set-translation!
            translate))

(define *scheme-file-type* 'scm)
(define *load-file-type* 'scm)

(define (text part)
  (if (symbol? part) (symbol->string part) part))

(define (namestring name directory type)
  "Return NAME, which is a string, a symbol, or a list of folders and then one of those, as a string.
It follows the prefix DIRECTORY, and a symbol gets the extension TYPE.  Either may be #f."
  (let* ((parts (if (pair? name) name (list name)))
         (typed? (and type (symbol? (car (last-pair parts))))))
    (string-append (or directory "")
                   (string-join (map text parts) "/")
                   (if typed? (string-append "." (text type)) ""))))

(define (file-name-directory name)
  "Return NAME up to and with its last slash."
  (substring name 0 (+ 1 (or (string-rindex name #\/) -1))))

(define translations '())

(define (set-translation! prefix replacement)
  "Have translate put REPLACEMENT for PREFIX at the start of a name."
  (set! translations (acons prefix replacement (alist-delete prefix translations))))

(define (translate name)
  "Return NAME, with its start replaced if set-translation! was given that."
  (let ((entry (find (lambda (entry) (string-prefix? (car entry) name)) translations)))
    (if entry
        (string-append (cdr entry) (substring name (string-length (car entry))))
        name)))
