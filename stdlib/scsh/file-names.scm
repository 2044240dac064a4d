;;; File names as text.  A name in directory form ends with a slash; "" is the
;;; current directory in that form, and the root in the other.

(define-module (scsh file-names)
  #:use-module (scsh users)
  #:export (file-name-as-directory file-name-directory? file-name-non-directory?
            directory-as-file-name file-name-absolute? file-name-directory
            file-name-nondirectory split-file-name path-list->file-name
            file-name-extension file-name-sans-extension replace-extension
            parse-file-name expand-file-name simplify-file-name resolve-tilde-file-name
            resolve-file-name absolute-file-name ensure-file-name-is-nondirectory
            ensure-file-name-is-directory))

(define (file-name-directory? name)
  "Return #t if NAME is in directory form."
  (or (string-null? name) (string-suffix? "/" name)))

(define (file-name-non-directory? name)
  "Return #t if NAME is in file form."
  (not (string-suffix? "/" name)))

(define (file-name-absolute? name)
  "Return #t if NAME starts at the root or at a home directory."
  (or (string-null? name) (string-prefix? "/" name) (string-prefix? "~" name)))

(define (file-name-as-directory name)
  "Return NAME in directory form."
  (cond ((string=? name ".") "")
        ((string-suffix? "/" name) name)
        (else (string-append name "/"))))

(define (only-slashes? name)
  (not (string-skip name #\/)))

(define (root-spelling slashes)
  ;; POSIX lets exactly two leading slashes mean something other than one.
  (if (= slashes 2) "//" "/"))

(define (directory-as-file-name name)
  "Return NAME in file form."
  (cond ((string-null? name) ".")
        ((only-slashes? name) (root-spelling (string-length name)))
        (else (string-trim-right name #\/))))

(define (ensure-file-name-is-directory name)
  "Return NAME in directory form, taking \"\" to be in that form already."
  (if (string-null? name) name (file-name-as-directory name)))

(define (ensure-file-name-is-nondirectory name)
  "Return NAME in file form, taking \"\" to be in that form already."
  (if (string-null? name) name (directory-as-file-name name)))

;;; Parts

(define (last-part-start name)
  (let ((slash (string-rindex name #\/)))
    (if (and slash (not (only-slashes? name))) (+ slash 1) 0)))

(define (extension-start name)
  (let ((dot (string-rindex name #\.)))
    (if (and dot (> dot (last-part-start name))) dot (string-length name))))

(define (file-name-directory name)
  "Return the directory part of NAME, in directory form."
  (string-take name (last-part-start name)))

(define (file-name-nondirectory name)
  "Return what follows the directory part of NAME."
  (string-drop name (last-part-start name)))

(define (file-name-extension name)
  "Return the extension of NAME with its dot, or \"\".  A leading dot starts none."
  (string-drop name (extension-start name)))

(define (file-name-sans-extension name)
  "Return NAME less its extension."
  (string-take name (extension-start name)))

(define (replace-extension name extension)
  "Return NAME with EXTENSION, which includes its dot, in place of its own."
  (string-append (file-name-sans-extension name) extension))

(define (parse-file-name name)
  "Return three values: the directory part, the stem and the extension of NAME."
  (values (file-name-directory name)
          (substring name (last-part-start name) (extension-start name))
          (file-name-extension name)))

(define (split-file-name name)
  "Return the components of NAME.  The first is \"\" if it starts at the root."
  (if (string-null? name)
      '()
      (string-split (string-trim-right name #\/) #\/)))

(define (under directory name)
  (string-append (file-name-as-directory (ensure-file-name-is-nondirectory directory)) name))

(define* (path-list->file-name components #:optional (directory "."))
  "Join COMPONENTS into a name, in DIRECTORY unless they start at the root."
  (let ((name (string-join components "/")))
    (cond ((equal? components '("")) "/")
          ((string-prefix? "/" name) name)
          (else (under directory name)))))

;;; Resolving

(define (simplify-file-name name)
  "Return NAME without needless slashes and dots.  Each .. and a final dot stay,
since what comes before may be a symlink."
  (let ((slashes (or (string-skip name #\/) (string-length name)))
        (backwards (reverse (delete "" (string-split name #\/)))))
    (string-append
     (if (zero? slashes) "" (root-spelling slashes))
     (if (null? backwards)
         ""
         (string-join (reverse (cons (car backwards) (delete "." (cdr backwards)))) "/")))))

(define (resolve-tilde-file-name name)
  "Return NAME with a leading ~ or ~USER replaced by that home directory."
  (if (string-prefix? "~" name)
      (let ((end (or (string-index name #\/) (string-length name))))
        (string-append (if (= end 1) (home-dir) (home-dir (substring name 1 end)))
                       (string-drop name end)))
      name))

(define* (resolve-file-name name #:optional (directory "."))
  "Return NAME with a leading tilde expanded, or in DIRECTORY if it is relative."
  (let ((name (ensure-file-name-is-nondirectory name)))
    (cond ((string-null? name) "/")
          ((file-name-absolute? name) (resolve-tilde-file-name name))
          (else (under directory name)))))

(define* (expand-file-name name #:optional (directory "."))
  "Return NAME resolved in DIRECTORY, and simplified."
  (simplify-file-name (resolve-file-name name directory)))

(define* (absolute-file-name name #:optional directory)
  "Return NAME, simplified, as seen from DIRECTORY or the current one.  A tilde is
an ordinary character."
  (simplify-file-name (cond ((string-null? name) "/")
                            ((absolute-file-name? name) name)
                            (else (under (or directory (getcwd)) name)))))
