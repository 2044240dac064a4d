;;; Copying and moving trees of files.

(define-module (limpet trees)
  #:use-module ((limpet clean-ups) #:select (call-with-temp-dir))
  #:use-module ((scsh directories) #:select (directory-files))
  #:export (copy-file-tree move-file-tree ensure-file))

(define (ensure-file path)
  "Make PATH an empty file, with the directories above it, unless it exists."
  (ensure-directory (dirname path))
  (unless (file-exists? path)
    (close-port (open-file path "a"))))

(define (present path) (false-if-exception (lstat path)))
(define (directory? status) (and status (eq? (stat:type status) 'directory)))
(define (identity-of status) (cons (stat:dev status) (stat:ino status)))

(define (fail who errno path)
  (scm-error 'system-error who "~A: ~S" (list (strerror errno) path) (list errno)))

;; Whether the directory PATH, which need not exist yet, is TREE or lies in it.
(define (inside? path tree)
  (cond ((not (directory? (present tree))) #f)
        ((file-exists? path)
         (string-prefix? (in-vicinity (canonicalize-path tree) "")
                         (in-vicinity (canonicalize-path path) "")))
        (else (inside? (dirname path) tree))))

(define (check-apart who source target)
  (let ((original (identity-of (lstat source)))
        (taken (present target)))
    (when (or (and taken (equal? original (identity-of taken)))
              (inside? (dirname target) source))
      (scm-error 'misc-error who "Cannot put ~S into itself, at ~S" (list source target) #f))))

;; Has MAKE create a file beside TARGET, which then gives way to it in one step.
(define (replace-file target make)
  (call-with-temp-dir (lambda (directory)
                        (let ((new (in-vicinity directory "new")))
                          (make new)
                          (rename-file new target)))
                      #:in (dirname target) #:prefix ".limpet-"))

(define* (copy-file-tree source target #:key (overwrite? #t) (skip (const #f)))
  "Make TARGET a copy of the file or directory SOURCE, with its modes, times, links
and, where that is allowed, owners.  A directory is merged into one that exists.
A file that exists is replaced, or is an error if OVERWRITE? is #f.  What SKIP
accepts, given its name under SOURCE, is left out."
  (define first-copies (make-hash-table))
  (define (copy-leaf from to status)
    (let ((first (hash-ref first-copies (identity-of status))))
      (cond (first (link first to))
            (else
             (case (stat:type status)
               ((regular) (copy-file from to))
               ((symlink) (symlink (readlink from) to))
               (else (mknod to (stat:type status) #o600 (stat:rdev status))))
             (%copy-file-tree from to)))))
  (define (copy from to)
    (let ((status (lstat from))
          (taken (present to)))
      (cond ((directory? status)
             (unless (directory? taken) (mkdir to #o700))
             (for-each (lambda (name)
                         (unless (skip (in-vicinity from name))
                           (copy (in-vicinity from name) (in-vicinity to name))))
                       (directory-files from #t))
             (%copy-file-tree from to))
            (else
             (cond ((not taken) (copy-leaf from to status))
                   ((directory? taken) (fail "copy-file-tree" EISDIR to))
                   (overwrite? (replace-file to (lambda (new) (copy-leaf from new status))))
                   (else (fail "copy-file-tree" EEXIST to)))
             (when (> (stat:nlink status) 1)
               (hash-set! first-copies (identity-of status) to))))))
  (check-apart "copy-file-tree" source target)
  (ensure-directory (dirname target))
  (copy source target))

;; As rename-file, but NEW may be a tree, which is kept until OLD has taken its place.
(define (rename-over old new)
  (if (and (present new) (or (directory? (present old)) (directory? (present new))))
      (call-with-temp-dir
       (lambda (directory)
         (let ((aside (in-vicinity directory "old")))
           (call-with-blocked-asyncs
            (lambda ()
              (rename-file new aside)
              (catch #t
                (lambda () (rename-file old new))
                (lambda failure
                  (rename-file aside new)
                  (apply throw failure)))))))
       #:in (dirname new) #:prefix ".limpet-")
      (rename-file old new)))

(define* (move-file-tree source target #:key overwrite?)
  "Give the file or directory SOURCE the name TARGET, which must be free unless
OVERWRITE?.  Across devices, SOURCE is removed only once a whole copy is in place."
  (let ((source (%move-file-tree source))
        (target (%move-file-tree target)))
    (check-apart "move-file-tree" source target)
    (when (and (present target) (not overwrite?))
      (fail "move-file-tree" EEXIST target))
    (when (inside? (dirname source) target)
      (scm-error 'misc-error "move-file-tree" "Cannot replace ~S with its own ~S" (list target source) #f))
    (ensure-directory (dirname target))
    (catch 'system-error
      (lambda () (rename-over source target))
      (lambda failure
        (unless (= (system-error-errno failure) EXDEV)
          (apply throw failure))
        (call-with-temp-dir (lambda (directory)
                              (let ((copy (in-vicinity directory "new")))
                                (copy-file-tree source copy)
                                (rename-over copy target)))
                            #:in (dirname target) #:prefix ".limpet-")
        (remove-file-tree source)))))
