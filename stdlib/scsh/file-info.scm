;;; Asking about files, each given as a name, a port or a descriptor.

(define-module (scsh file-info)
  #:use-module (scsh records)
  #:replace (file-exists?)
  #:export (file-attributes file-info file-info:type file-info:device file-info:inode
            file-info:mode file-info:nlinks file-info:uid file-info:gid file-info:size
            file-info:atime file-info:mtime file-info:ctime file-type file-group
            file-inode file-last-access file-last-mod file-last-status-change file-mode
            file-nlinks file-owner file-size file-symlink? file-directory? file-fifo?
            file-regular? file-socket? file-special? file-info-directory?
            file-info-fifo? file-info-regular? file-info-socket? file-info-special?
            file-info-symlink? file-not-readable? file-not-writable? file-not-writeable?
            file-not-executable? file-readable? file-writeable? file-writable?
            file-executable? file-info-not-readable? file-info-not-writable?
            file-info-not-executable? file-info-readable? file-info-writable?
            file-info-executable? file-not-exists? file:type file:group file:inode
            file:last-access file:last-mod file:last-status-change file:mode file:nlinks
            file:owner file:size file:uid file:gid file:device file:atime file:mtime
            file:ctime))

(define-record file-info
  type device inode mode nlinks uid gid size atime mtime ctime)

(define (status file chase?)
  (if (or chase? (not (string? file))) (stat file) (lstat file)))

(define* (file-info file #:optional (chase? #t))
  "Return the record of FILE's attributes: of a symlink itself if CHASE? is #f."
  (let ((s (status file chase?)))
    (make-file-info (stat:type s) (stat:dev s) (stat:ino s) (stat:mode s) (stat:nlink s)
                    (stat:uid s) (stat:gid s) (stat:size s)
                    (stat:atime s) (stat:mtime s) (stat:ctime s))))

(define file-attributes file-info)

(define-syntax-rule (define-attribute field name alias ...)
  (begin
    (define* (name file #:optional (chase? #t))
      "Return this attribute of FILE: of a symlink itself if CHASE? is #f."
      (field (status file chase?)))
    (define alias name)
    ...))

(define-attribute stat:type file-type file:type)
(define-attribute stat:dev file:device)
(define-attribute stat:ino file-inode file:inode)
(define-attribute stat:mode file-mode file:mode)
(define-attribute stat:nlink file-nlinks file:nlinks)
(define-attribute stat:uid file-owner file:owner file:uid)
(define-attribute stat:gid file-group file:group file:gid)
(define-attribute stat:size file-size file:size)
(define-attribute stat:atime file-last-access file:last-access file:atime)
(define-attribute stat:mtime file-last-mod file:last-mod file:mtime)
(define-attribute stat:ctime file-last-status-change file:last-status-change file:ctime)

;;; Types

(define-syntax-rule (define-type-tests (file-test info-test chase-by-default? type ...) ...)
  (begin
    (begin
      (define* (file-test file #:optional (chase? chase-by-default?))
        "Return #t if FILE, which must exist, is of this type."
        (and (memq (file-type file chase?) '(type ...)) #t))
      (define (info-test info)
        "Return #t if the file that INFO describes is of this type."
        (and (memq (file-info:type info) '(type ...)) #t)))
    ...))

(define-type-tests
  (file-directory? file-info-directory? #t directory)
  (file-fifo? file-info-fifo? #t fifo)
  (file-regular? file-info-regular? #t regular)
  (file-socket? file-info-socket? #t socket)
  (file-special? file-info-special? #t block-special char-special)
  (file-symlink? file-info-symlink? #f symlink))

;;; Existence and permissions

(define (info-or-reason file chase?)
  (catch 'system-error
    (lambda () (file-info file chase?))
    (lambda failure
      (or (assv-ref `((,ENOENT . nonexistent) (,ENOTDIR . no-directory) (,EACCES . search-denied))
                    (system-error-errno failure))
          (apply throw failure)))))

(define* (file-not-exists? file #:optional (chase? #t))
  "Return #f if FILE exists, #t if not, and search-denied if there is no telling."
  (let ((found (info-or-reason file chase?)))
    (if (eq? found 'search-denied) found (symbol? found))))

(define* (file-exists? file #:optional (chase? #t))
  "Return #t if FILE exists.  If CHASE? is #f, a dangling symlink does."
  (not (file-not-exists? file chase?)))

(define (info-refusal info permission)
  ;; The effective ids decide, which access(2) does not go by.
  (let* ((gid (file-info:gid info))
         (granted
          (cond ((zero? (geteuid))
                 (if (or (file-info-directory? info) (logtest (file-info:mode info) #o111)) 7 6))
                ((= (file-info:uid info) (geteuid)) (ash (file-info:mode info) -6))
                ((memv gid (cons (getegid) (vector->list (getgroups))))
                 (ash (file-info:mode info) -3))
                (else (file-info:mode info)))))
    (and (not (logtest granted permission)) 'permission)))

(define (refusal file permission)
  (let ((found (info-or-reason file #t)))
    (cond ((file-info? found) (info-refusal found permission))
          ((and (eq? found 'nonexistent) (= permission W_OK))
           ;; A file that could be created counts as writable.
           (let ((parent (info-or-reason (dirname file) #t)))
             (and (or (symbol? parent) (info-refusal parent W_OK)) found)))
          (else found))))

(define-syntax-rule (define-permission-tests (permission can? cannot? info-can? info-cannot?) ...)
  (begin
    (begin
      (define (cannot? file)
        "Return #f if the effective user may use FILE so, or else the reason: permission,
nonexistent, no-directory or search-denied."
        (refusal file permission))
      (define (can? file)
        "Return #t if the effective user may use FILE so."
        (not (cannot? file)))
      (define (info-cannot? info)
        "Return #f if the effective user may so use the file of INFO, or else permission."
        (info-refusal info permission))
      (define (info-can? info)
        "Return #t if the effective user may so use the file of INFO."
        (not (info-cannot? info))))
    ...))

(define-permission-tests
  (R_OK file-readable? file-not-readable? file-info-readable? file-info-not-readable?)
  (W_OK file-writable? file-not-writable? file-info-writable? file-info-not-writable?)
  (X_OK file-executable? file-not-executable? file-info-executable? file-info-not-executable?))

(define file-writeable? file-writable?)
(define file-not-writeable? file-not-writable?)
