;;; Moving a tree of files, so that nothing is lost if that fails half-way.

(define-module (limpet moving)
  #:use-module ((guile internal changes) #:select (rehearsed?))
  #:use-module (limpet trees)
  #:use-module ((limpet clean-ups) #:select (call-with-temp-dir))
  #:export (move-file-tree))

(define (present path) (false-if-exception (lstat path)))
(define (directory? status) (and status (eq? (stat:type status) 'directory)))

(define (fail errno path)
  (scm-error 'system-error "move-file-tree" "~A: ~S" (list (strerror errno) path) (list errno)))

;; Whether THUNK's rename worked, and was not refused for crossing devices.
(define (renamed? thunk)
  (catch 'system-error
    (lambda () (thunk) #t)
    (lambda failure
      (if (= (system-error-errno failure) EXDEV) #f (apply throw failure)))))

(define (on-failure undo thunk)
  (catch #t thunk (lambda failure (undo) (apply throw failure))))

;; Restores the missing parts of the directory PATH from COPY.  If that fails too, COPY is moved
;; out of its temporary directory, so that the clean-up does not remove it.
(define (restore copy path)
  (define (survived? file)
    (let ((status (present (string-append path (substring file (string-length copy))))))
      (and status (not (directory? status)))))
  (catch 'system-error
    (lambda () (copy-file-tree copy path #:skip survived?))
    (lambda failure
      (let ((kept (string-append (dirname copy) "-old")))
        (rename-file copy kept)
        (scm-error 'system-error "move-file-tree" "Cannot replace ~S; a whole copy of it is in ~S"
                   (list path kept) (list (system-error-errno failure)))))))

;; As rename-file, but NEW may be a tree, which is kept until OLD has taken its place.
(define (rename-over old new)
  (if (and (present new) (or (directory? (present old)) (directory? (present new))))
      (call-with-temp-dir
       (lambda (directory)
         (define aside (in-vicinity directory "old"))
         (define (take-place)
           (on-failure (lambda () (rename-file aside new))
                       (lambda () (rename-file old new))))
         (unless (call-with-blocked-asyncs
                  (lambda ()
                    (and (renamed? (lambda () (rename-file new aside)))
                         (begin (take-place) #t))))
           ;; overlayfs will not rename a directory of a lower layer, even within its parent.
           (copy-file-tree new aside)
           (call-with-blocked-asyncs
            (lambda ()
              (on-failure (lambda () (restore aside new))
                          (lambda () (remove-file-tree new #:force? #t)))
              (take-place)))))
       #:in (dirname new) #:prefix ".limpet-")
      (rename-file old new)))

(define* (move-file-tree source target #:key overwrite?)
  "Give the file or directory SOURCE the name TARGET, which must be free unless
OVERWRITE?.  Across devices, SOURCE is removed only once a whole copy is in place."
  (unless (rehearsed? (list "mv" (%move-file-tree source) (%move-file-tree target)) source target)
    (move source target overwrite?)))

(define (move source target overwrite?)
  (when (and (string-suffix? "/" target) (not (directory? (lstat source))))
    (fail ENOTDIR target))
  (let ((source (%move-file-tree source))
        (target (%move-file-tree target)))
    (lstat source)
    (%check-apart source target)
    (when (and (present target) (not overwrite?))
      (fail EEXIST target))
    (ensure-directory (dirname target))
    (unless (renamed? (lambda () (rename-over source target)))
      (call-with-temp-dir (lambda (directory)
                            (let ((copy (in-vicinity directory "new")))
                              (copy-file-tree source copy)
                              (rename-over copy target)))
                          #:in (dirname target) #:prefix ".limpet-")
      (remove-file-tree source #:force? #t))))
