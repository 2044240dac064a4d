;;; The modes and options of Scheme 48's structure `posix-files'.  They are the system's own
;;; integers, so that scsh's procedures take and give them too.

(define-module (scsh structures file-modes)
  #:re-export ((logior . file-mode+) (logior . file-options-union))
  #:export (access-mode file-mode file-mode- file-mode->integer file-mode<=? file-mode=?
            file-mode>=? file-mode? file-options file-options-on?
            (file-mode->integer . integer->file-mode)))

(define-syntax-rule (define-syntax-for-flags keyword doc (name value) ...)
  (define-syntax keyword
    (lambda (form)
      doc
      (define (flag word)
        (case (syntax->datum word)
          ((name) #'value)
          ...
          (else (syntax-violation 'keyword "unknown name" form word))))
      (syntax-case form ()
        ((_ word (... ...)) #`(logior #,@(map flag #'(word (... ...)))))))))

(define-syntax-for-flags file-mode
  "(file-mode name ...) gives the mode that has the permissions named, such as owner-read."
  (set-uid #o4000) (set-gid #o2000)
  (owner-read #o400) (owner-write #o200) (owner-exec #o100) (owner #o700)
  (group-read #o040) (group-write #o020) (group-exec #o010) (group #o070)
  (other-read #o004) (other-write #o002) (other-exec #o001) (other #o007)
  (read #o444) (write #o222) (exec #o111) (all #o777))

(define-syntax-for-flags file-options
  "(file-options name ...) gives the flags for open-file, such as create and write-only."
  (create O_CREAT) (exclusive O_EXCL) (no-controlling-tty O_NOCTTY) (truncate O_TRUNC)
  (append O_APPEND) (nonblocking O_NONBLOCK)
  (read-only O_RDONLY) (read-write O_RDWR) (write-only O_WRONLY))

(define-syntax-for-flags access-mode
  "(access-mode name) gives what accessible? should test: read, write, execute or exists."
  (read R_OK) (write W_OK) (execute X_OK) (exists F_OK))

(define (file-mode? value)
  "Return #t if VALUE is a mode."
  (and (exact-integer? value) (<= 0 value #o177777)))

(define (file-mode->integer mode)
  "Return the permissions of MODE, without the type of file that scsh's file:mode includes."
  (if (file-mode? mode) (logand mode #o7777) (error "not a file mode:" mode)))

(define (file-mode- mode taken)
  "Return MODE without the permissions of TAKEN."
  (logand (file-mode->integer mode) (lognot taken)))

(define (file-mode=? mode other)
  "Return #t if MODE and OTHER have the same permissions."
  (= (file-mode->integer mode) (file-mode->integer other)))

(define (file-mode<=? mode other)
  "Return #t if OTHER has all the permissions of MODE."
  (zero? (file-mode- mode other)))

(define (file-mode>=? mode other)
  "Return #t if MODE has all the permissions of OTHER."
  (file-mode<=? other mode))

(define (file-options-on? options wanted)
  "Return #t if OPTIONS has all the flags of WANTED."
  ;; read-only has no bit of its own: it is the lack of the other two ways of access.
  (if (= wanted O_RDONLY)
      (not (logtest options (logior O_WRONLY O_RDWR)))
      (= (logand options wanted) wanted)))
