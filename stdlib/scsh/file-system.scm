;;; Making, removing and changing files.  Where a name may be taken already,
;;; OVERRIDE? is #f to fail, the symbol query to ask, or else true to replace.

(define-module (scsh file-system)
  #:use-module ((scsh file-info) #:select (file-not-exists? file-type))
  #:use-module (scsh errno)
  #:re-export (delete-file truncate-file)
  #:replace (rename-file)
  #:export (create-directory create-fifo create-hard-link create-symlink
            delete-directory delete-filesys-object set-file-mode set-file-owner
            set-file-group set-file-times read-symlink sync-file sync-file-system))

(define delete-directory rmdir)
(define read-symlink readlink)
(define set-file-mode chmod)
(define sync-file fsync)
(define sync-file-system sync)

(define (delete-filesys-object name)
  "Remove NAME, a file or an empty directory, if it exists."
  (with-errno-handler ((errno packet) ((errno/noent) #t))
    (if (eq? (file-type name #f) 'directory) (rmdir name) (delete-file name))
    #t))

(define (may-replace? who name override?)
  (if (eq? override? 'query)
      ((@ (scsh) y-or-n?) (format #f "~a: ~a already exists. Delete" who name))
      override?))

(define (create who name override? make)
  (when (and override? (not (file-not-exists? name #f)) (may-replace? who name override?))
    (delete-filesys-object name))
  (make))

(define* (create-directory name #:optional (permissions #o777) override?)
  "Make the directory NAME."
  (create 'create-directory name override? (lambda () (mkdir name permissions))))

(define* (create-fifo name #:optional (permissions #o777) override?)
  "Make the named pipe NAME."
  (create 'create-fifo name override? (lambda () (mknod name 'fifo permissions 0))))

;; Only trying shows whether the system allows a link to TARGET beside NAME.
(define (check-linkable target name)
  (let ((trial (in-vicinity (dirname name) (format #f ".limpet-link-~a" (getpid)))))
    (link target trial)
    (delete-file trial)))

(define* (create-hard-link target name #:optional override?)
  "Make NAME a hard link to the file TARGET."
  ;; NAME must not be given up for a link that cannot be made, or to itself.
  (let ((wanted (lstat target))
        (present (and override? (false-if-exception (lstat name)))))
    (unless (and present
                 (= (stat:dev present) (stat:dev wanted))
                 (= (stat:ino present) (stat:ino wanted)))
      (when present
        (%check-not-led-to 'create-hard-link target name)
        (check-linkable target name))
      (create 'create-hard-link name override? (lambda () (link target name))))))

(define* (create-symlink target name #:optional override?)
  "Make NAME a symbolic link to TARGET."
  (when (and override? (not (file-not-exists? name #f)))
    (%check-not-led-to 'create-symlink
                       (if (absolute-file-name? target) target (in-vicinity (dirname name) target))
                       name))
  (create 'create-symlink name override? (lambda () (symlink target name))))

(define* (rename-file old new #:optional override?)
  "Rename the file OLD to NEW."
  (when (and override? (not (equal? old new)) (false-if-exception (and (readlink old) (lstat new))))
    (%check-not-led-to 'rename-file old new))
  (if (or (file-not-exists? new #f) (may-replace? 'rename-file new override?))
      ((@ (guile) rename-file) old new)
      (errno-error errno/exist 'rename-file new)))

(define (set-file-owner file uid)
  "Make UID the owner of FILE, a name, port or descriptor."
  (chown file uid -1))

(define (set-file-group file gid)
  "Make GID the group of FILE, a name, port or descriptor."
  (chown file -1 gid))

(define (set-file-times name . times)
  "Set when the file NAME was last read and last written: to TIMES, or to now."
  (apply utime name (map (lambda (time) (inexact->exact (round time))) times)))
