;;; Moving a tree of files, so that nothing is lost if that fails half-way.

(define-module (limpet moving)
  #:use-module (limpet trees)
  #:use-module ((limpet clean-ups) #:select (call-with-temp-dir))
  #:export (move-file-tree))

(define (present path) (false-if-exception (lstat path)))
(define (directory? status) (and status (eq? (stat:type status) 'directory)))
(define (identity-of status) (cons (stat:dev status) (stat:ino status)))

(define (fail errno path)
  (scm-error 'system-error "move-file-tree" "~A: ~S" (list (strerror errno) path) (list errno)))

;; Whether the directory PATH, which need not exist yet, is TREE or lies in it.
(define (inside? path tree)
  (cond ((not (directory? (present tree))) #f)
        ((file-exists? path)
         (string-prefix? (in-vicinity (canonicalize-path tree) "")
                         (in-vicinity (canonicalize-path path) "")))
        (else (inside? (dirname path) tree))))

(define (check-apart source target)
  (let ((original (identity-of (lstat source)))
        (taken (present target)))
    (when (or (and taken (equal? original (identity-of taken)))
              (inside? (dirname target) source))
      (scm-error 'misc-error "move-file-tree" "Cannot put ~S into itself, at ~S"
                 (list source target) #f))))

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
  (when (and (string-suffix? "/" target) (not (directory? (lstat source))))
    (fail ENOTDIR target))
  (let ((source (%move-file-tree source))
        (target (%move-file-tree target)))
    (check-apart source target)
    (when (and (present target) (not overwrite?))
      (fail EEXIST target))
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
        (remove-file-tree source #:force? #t)))))
