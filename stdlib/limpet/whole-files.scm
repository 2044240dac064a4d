;;; Writing or changing a whole file, or a link, in one call.

(define-module (limpet whole-files)
  #:use-module ((ice-9 binary-ports) #:select (put-bytevector))
  #:use-module ((rnrs bytevectors) #:select (bytevector?))
  #:use-module (guile internal arguments)
  #:use-module (guile internal changes)
  #:use-module (limpet atomic-files)
  #:use-module (limpet clean-ups resources)
  #:use-module ((scsh temporary-files) #:select (temp-file-iterate))
  #:export (write-file write-lines edit-file replace-symlink))

(define (write-in-place file bytes how mode)
  (call-with-resource "write-file"
                      (lambda () (open file (logior O_WRONLY O_CREAT how) (or mode #o666)))
                      (lambda (port)
                        (when (and mode (not (spared? file))) (chmod port mode))
                        (put-bytevector port bytes))
                      close-port))

(define (replace-contents file bytes mode)
  (call-with-atomic-output-file file (lambda (port) (put-bytevector port bytes)) #:mode mode))

;; Some files can be written but not replaced: those of /proc and /sys, one that is
;; a mount point, and one in a directory that is not ours.
(define (replace-or-overwrite file bytes mode)
  (catch 'system-error
    (lambda () (replace-contents file bytes mode))
    (lambda failure
      (if (and (memv (system-error-errno failure) (list EACCES EPERM EROFS EBUSY ENOENT))
               (access? file W_OK))
          (write-in-place file bytes O_TRUNC mode)
          (apply throw failure)))))

(define* (write-file file contents #:key append? mode encoding)
  "Make CONTENTS, a string or a bytevector, the contents of FILE in one step, or with
APPEND? add it at the end.  The file keeps its permissions unless MODE is given."
  (unless (string? file)
    (wrong-type-argument "write-file" 1 file "file name"))
  (let ((bytes (cond ((bytevector? contents) contents)
                     ((string? contents) (%text->bytes contents encoding))
                     (else (wrong-type-argument "write-file" 2 contents "string or bytevector")))))
    (if append?
        (write-in-place file bytes O_APPEND mode)
        (replace-or-overwrite file bytes mode))
    *unspecified*))

(define* (write-lines file lines #:key append? mode encoding)
  "Write each string of the list LINES to FILE, with a newline after it.  The rest is as
for `write-file'."
  (unless (and (list? lines) (and-map string? lines))
    (wrong-type-argument "write-lines" 2 lines "list of strings"))
  (write-file file (string-join lines "\n" 'suffix) #:append? append? #:mode mode #:encoding encoding))

(define byte-order-mark "\ufeff")

(define* (edit-file file proc #:key encoding)
  "Replace the text of FILE, in one step, with what PROC returns for it.  The file keeps
its mode, its owner, its byte-order mark and any bytes that are not UTF-8.  Return #t if
the text changed.  If it did not, return #f and leave the file alone."
  (let* ((whole (read-file file #:encoding encoding))
         (mark (if (string-prefix? byte-order-mark whole) byte-order-mark ""))
         (old (substring whole (string-length mark)))
         (new (proc (string-copy old))))
    (unless (string? new)
      (scm-error 'wrong-type-arg "edit-file" "The procedure must return the new text of ~A, not ~S"
                 (list file new) (list new)))
    (and (not (string=? old new))
         (begin (replace-contents file (%text->bytes (string-append mark new) encoding) #f)
                #t))))

(define (replace-symlink target link)
  "Make LINK a symbolic link to TARGET in one step, so that there is no moment at which
it is missing.  If LINK exists, it must be a symbolic link."
  (let* ((link (string-trim-right link #\/))
         (old (false-if-exception (lstat link)))
         (folder (string-join (string-split (dirname link) #\~) "~~")))
    (when (and old (not (eq? (stat:type old) 'symlink)))
      (scm-error 'system-error "replace-symlink" "~A, and is not a symbolic link: ~S"
                 (list (strerror EEXIST) link) (list EEXIST)))
    (unless (rehearsed? (list "ln" "-sfn" target link) link)
      (call-with-resource "replace-symlink"
                          (lambda ()
                            (temp-file-iterate (lambda (name) (symlink target name) name)
                                               (in-vicinity folder ".limpet-~a")))
                          (lambda (temporary) (rename-file temporary link))
                          (lambda (temporary) (false-if-exception (delete-file temporary)))))))
