;;; Temporary files and directories that are removed on every way out.

(define-module (limpet clean-ups)
  #:use-module ((guile internal changes) #:select (spared?))
  #:use-module (limpet clean-ups resources)
  #:use-module ((limpet trees) #:select (remove-file-tree))
  #:use-module ((scsh temporary-files) #:select (temp-file-iterate))
  #:export (call-with-temp-dir with-temp-dir call-with-temp-file with-temp-file))

;; The name is absolute, so that the body may change directory.
(define (name-template directory prefix suffix)
  (define (literal text) (string-join (string-split text #\~) "~~"))
  ;; A dry run may have only pretended to make DIRECTORY.
  (define (usable? name) (or (not (spared? name)) (file-exists? name)))
  (let* ((chosen (or (and directory (usable? directory) directory) (getenv "TMPDIR") ""))
         (parent (cond ((string-null? chosen) "/tmp")
                       ((absolute-file-name? chosen) chosen)
                       (else (canonicalize-path chosen)))))
    (string-append (literal (in-vicinity parent prefix)) "~a" (literal suffix))))

(define (call-with-temporary who create template proc)
  (call-with-resource who
    (lambda () (temp-file-iterate (lambda (name) (create name) name) template))
    proc
    (lambda (name)
      ;; If it has been renamed it is no longer temporary, and a dry run would show its removal.
      (unless (spared? name)
        (remove-file-tree name #:force? #t)))))

(define* (call-with-temp-dir proc #:key in (prefix "limpet-") (suffix ""))
  "Call PROC on the name of a new, private directory in IN, or else in TMPDIR or
/tmp.  However control leaves PROC, remove it and all that it holds."
  (call-with-temporary "with-temp-dir" (lambda (name) (mkdir name #o700))
                       (name-template in prefix suffix) proc))

(define* (call-with-temp-file proc #:key in (prefix "limpet-") (suffix "") (mode #o600))
  "As call-with-temp-dir, for a new, empty file.  PROC may rename it to keep it."
  (call-with-temporary "with-temp-file"
                       (lambda (name)
                         (close-fdes (open-fdes name (logior O_WRONLY O_CREAT O_EXCL) mode)))
                       (name-template in prefix suffix) proc))

(define-syntax-rule (with-temp-dir (name option ...) body body* ...)
  "Evaluate the body with NAME naming a directory, as call-with-temp-dir makes it."
  (call-with-temp-dir (lambda (name) body body* ...) option ...))

(define-syntax-rule (with-temp-file (name option ...) body body* ...)
  "Evaluate the body with NAME naming a file, as call-with-temp-file makes it."
  (call-with-temp-file (lambda (name) body body* ...) option ...))
