;;; Users, groups and home directories.

(define-module (scsh users)
  #:use-module (scsh records)
  #:export (user-info user-info? user-info:name user-info:uid user-info:gid
            user-info:home-dir user-info:shell ->uid ->username group-info group-info?
            group-info:name group-info:gid group-info:members ->gid ->groupname
            home-directory home-dir home-file))

(define-record user-info
  name uid gid home-dir shell
  ((disclose self) (list "user-info" (user-info:name self))))

(define-record group-info
  name gid members
  ((disclose self) (list "group-info" (group-info:name self))))

(define (look-up who find key)
  (unless (or (string? key) (exact-integer? key))
    (scm-error 'wrong-type-arg who "Not a name or an id: ~S" (list key) (list key)))
  (or (false-if-exception (find key))
      (scm-error 'misc-error who "No entry for ~S" (list key) #f)))

(define (user-info user)
  "Return the record of USER, a name or an id."
  (let ((entry (look-up "user-info" getpw user)))
    (make-user-info (passwd:name entry) (passwd:uid entry) (passwd:gid entry)
                    (passwd:dir entry) (passwd:shell entry))))

(define (group-info group)
  "Return the record of GROUP, a name or an id."
  (let ((entry (look-up "group-info" getgr group)))
    (make-group-info (group:name entry) (group:gid entry) (group:mem entry))))

(define (->uid user)
  "Return the id of USER, a name or an id."
  (user-info:uid (user-info user)))

(define (->username user)
  "Return the name of USER, a name or an id."
  (user-info:name (user-info user)))

(define (->gid group)
  "Return the id of GROUP, a name or an id."
  (group-info:gid (group-info group)))

(define (->groupname group)
  "Return the name of GROUP, a name or an id."
  (group-info:name (group-info group)))

(define* (home-dir #:optional user)
  "Return the home directory of USER, or else the one that HOME names."
  (let* ((name (cond (user (user-info:home-dir (user-info user)))
                     ((getenv "HOME"))
                     ((false-if-exception (getpw (getuid))) => passwd:dir)
                     (else "/")))
         (trimmed (string-trim-right name #\/)))
    (if (string-null? trimmed) "/" trimmed)))

(define home-file
  (case-lambda
    "Return the file NAME in the home directory of USER, or in one's own."
    ((name) (in-vicinity (home-dir) name))
    ((user name) (in-vicinity (home-dir user) name))))

(define home-directory (home-dir))
