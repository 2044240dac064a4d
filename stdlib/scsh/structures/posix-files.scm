;;; Scheme 48's structure `posix-files', but for its modes.  Users, groups and times are integers.

(define-module (scsh structures posix-files)
  #:use-module ((scsh) #:select (close-directory-stream directory-files directory-stream?
                                 open-directory-stream open-file read-directory-stream))
  #:use-module (srfi srfi-9)
  #:re-export (close-directory-stream directory-stream? link open-directory-stream open-file
               read-directory-stream (getcwd . working-directory) (chdir . set-working-directory!)
               (umask . set-file-creation-mask!) (mkdir . make-directory) (rmdir . remove-directory)
               (delete-file . unlink) (rename-file . rename) (symlink . create-symbolic-link)
               (readlink . read-symbolic-link))
  #:export (accessible? file-info-device file-info-group file-info-inode file-info-last-access
            file-info-last-modification file-info-last-status-change file-info-link-count
            file-info-mode file-info-name file-info-owner file-info-size file-info-type file-info?
            file-type file-type-name file-type? get-file-info get-file/link-info get-port-info
            list-directory make-fifo))

(define (list-directory name)
  "Return the names in the directory NAME, without . and .."
  (directory-files name #t))

(define (make-fifo name mode)
  "Make the named pipe NAME."
  (mknod name 'fifo mode 0))

(define (accessible? name mode . modes)
  "Return #t if the file NAME allows each of the access modes."
  (access? name (apply logior mode modes)))

(define-record-type file-info
  (make-file-info name status)
  file-info?
  (name file-info-name)
  (status file-info-status))

(define (get-file-info name)
  "Return what is known of the file NAME, following a symbolic link."
  (make-file-info name (stat name)))

(define (get-file/link-info name)
  "Return what is known of the file or symbolic link NAME."
  (make-file-info name (lstat name)))

(define (get-port-info port)
  "Return what is known of the file that PORT is open on."
  (make-file-info (port-filename port) (stat port)))

(define file-info-device (compose stat:dev file-info-status))
(define file-info-inode (compose stat:ino file-info-status))
(define file-info-link-count (compose stat:nlink file-info-status))
(define file-info-size (compose stat:size file-info-status))
(define file-info-owner (compose stat:uid file-info-status))
(define file-info-group (compose stat:gid file-info-status))
(define file-info-mode (compose stat:perms file-info-status))
(define file-info-last-access (compose stat:atime file-info-status))
(define file-info-last-modification (compose stat:mtime file-info-status))
(define file-info-last-status-change (compose stat:ctime file-info-status))

;; From Guile's name for a type of file to Scheme 48's.
(define file-types
  '((regular . regular) (directory . directory) (char-special . character-device)
    (block-special . block-device) (fifo . fifo) (symlink . symbolic-link) (socket . socket)
    (unknown . other)))

(define (file-info-type info)
  "Return the type of the file that INFO describes, which is a symbol."
  (assq-ref file-types (stat:type (file-info-status info))))

(define (file-type? value)
  "Return #t if VALUE is a type of file."
  (and (memq value (map cdr file-types)) #t))

(define (file-type-name type)
  "Return the name of TYPE, which is TYPE itself."
  (if (file-type? type) type (error "not a type of file:" type)))

(define-syntax-rule (file-type name)
  "Give the type of file called NAME."
  (file-type-name 'name))
