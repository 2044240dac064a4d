;;; Walking trees of files.
;;;
;;; A directory is read whole before its entries are visited, so a walk holds no
;;; descriptors, however deep it goes and however it is left.

(define-module (ice-9 ftw)
  #:export (file-system-fold file-system-tree scandir ftw nftw))

(define (directory? status)
  (eq? (stat:type status) 'directory))

(define (in-directory directory name)
  (string-append directory "/" name))

(define (first-visit! visits status name)
  "Note the file in the hash table VISITS, and return #t unless it was there already.
VISITS maps an inode to the devices on which it was met.  A file system without inodes
reports 0 for each, and there NAME stands in."
  (let* ((inode (if (zero? (stat:ino status)) name (stat:ino status)))
         (devices (hash-ref visits inode '())))
    (and (not (memv (stat:dev status) devices))
         (hash-set! visits inode (cons (stat:dev status) devices))
         #t)))

(define (status-or-errno examine)
  "Return a procedure like EXAMINE that gives an errno when it fails.  It also takes
the listing that the name has just come from, or #f."
  (cond ((eq? examine lstat) (lambda (name listing) (%status name #f listing)))
        ((eq? examine stat) (lambda (name listing) (%status name #t listing)))
        (else (lambda (name listing)
                (catch 'system-error
                  (lambda () (examine name))
                  (lambda args (system-error-errno args)))))))

(define* (file-system-fold enter? leaf down up skip error init file-name
                           #:optional (stat lstat))
  "Fold over the tree at FILE-NAME, starting with INIT.  Each procedure gets a
name, its STAT and the result so far: LEAF for a file, DOWN and UP around a
directory that ENTER? accepts, and SKIP for one that it refuses.  ERROR also
gets an errno, before the result."
  (define examine (status-or-errno stat))
  (define visits (make-hash-table))

  (define (fold-directory name status result)
    (cond ((not (first-visit! visits status name)) result)
          ((not (enter? name status result)) (skip name status result))
          (else
           (let ((listing (%open-listing name (in-directory name "") #f)))
             (if (integer? listing)
                 (error name status listing result)
                 (up name status (fold-entries listing (down name status result))))))))

  ;; A directory's files come before its subdirectories.
  (define (fold-entries listing result)
    (let loop ((index 0) (subdirectories '()) (result result))
      (cond ((%listing-ref listing index)
             => (lambda (name)
                  (let ((status (examine name listing))
                        (next (+ index 1)))
                    (cond ((not (vector? status))
                           (loop next subdirectories (error name #f status result)))
                          ((directory? status)
                           (loop next (acons name status subdirectories) result))
                          (else (loop next subdirectories (leaf name status result)))))))
            ((pair? subdirectories)
             (loop index (cdr subdirectories)
                   (fold-directory (caar subdirectories) (cdar subdirectories) result)))
            (else result))))

  (let ((status (examine file-name #f)))
    (cond ((not (vector? status)) (error file-name #f status init))
          ((directory? status) (fold-directory file-name status init))
          (else (leaf file-name status init)))))

(define* (file-system-tree file-name #:optional (enter? (lambda (name status) #t))
                           (stat lstat))
  "Return the tree at FILE-NAME as (NAME STAT CHILD ...), or #f if it cannot be
examined.  A directory has children only if (ENTER? NAME STAT) is true."
  ;; The result of the fold is a stack: the entries so far of each open directory.
  (define (add name status children stack)
    (cons (cons (cons* (basename name) status children) (car stack))
          (cdr stack)))
  (define (add-leaf name status stack)
    (add name status '() stack))
  (let ((top (car (file-system-fold
                   (lambda (name status stack) (enter? name status))
                   add-leaf
                   (lambda (name status stack) (cons '() stack))
                   (lambda (name status stack) (add name status (car stack) (cdr stack)))
                   add-leaf
                   (lambda (name status errno stack)
                     (if (eq? name file-name) stack (add-leaf name status stack)))
                   '(()) file-name stat))))
    (and (pair? top) (car top))))

(define* (scandir name #:optional select? entry<?)
  "Return the names in the directory NAME that SELECT? accepts, sorted by ENTRY<?
or as the locale sorts.  Return #f if the directory cannot be read."
  (let ((names (%directory-names name)))
    (and (not (integer? names))
         (let ((chosen (if select? (filter select? names) names)))
           (if entry<? (sort chosen entry<?) (%collate chosen))))))

(define (without-last-slash name)
  (if (and (> (string-length name) 1) (string-suffix? "/" name))
      (string-drop-right name 1)
      name))

(define (nftw start proc . options)
  "Call (PROC NAME STAT FLAG BASE LEVEL) on each file under START, once, while it
returns #t; return its last value.  OPTIONS are the symbols chdir, depth, mount
and physical.  hash-size and its number are accepted, and have no effect."
  (define physical? (memq 'physical options))
  (define depth-first? (memq 'depth options))
  (define home (and (memq 'chdir options) (getcwd)))
  (define visits (make-hash-table))
  (define device #f)

  (define (reachable name)
    (if (and home (not (absolute-file-name? name)))
        (in-directory home name)
        name))

  (define (visit name base level listing)
    (define (report status flag)
      (when home
        (chdir (if (zero? level) home (reachable (substring name 0 base)))))
      (proc name status flag base level))
    (let* ((path (reachable name))
           (found (%status path (not physical?) listing))
           (status (if (or physical? (vector? found)) found (%status path #f #f))))
      (cond ((not (vector? status)) (report #f 'invalid-stat))
            ((and device (not (eqv? device (stat:dev status)))) #t)
            ((not (first-visit! visits status name)) #t)
            ((directory? status) (visit-directory name status level report))
            ((not (eq? (stat:type status) 'symlink)) (report status 'regular))
            ((and physical? (file-exists? path)) (report status 'symlink))
            (else (report status 'stale-symlink)))))

  (define (visit-directory name status level report)
    (when (and (zero? level) (memq 'mount options))
      (set! device (stat:dev status)))
    (cond ((not (access? (reachable name) (logior R_OK X_OK)))
           (report status 'directory-not-readable))
          (depth-first?
           (let ((verdict (visit-entries name (+ level 1))))
             (if (eq? verdict #t) (report status 'directory-processed) verdict)))
          (else
           (let ((verdict (report status 'directory)))
             (if (eq? verdict #t) (visit-entries name (+ level 1)) verdict)))))

  (define (visit-entries directory level)
    (let* ((prefix (in-vicinity directory ""))
           (base (string-length prefix))
           (listing (%open-listing (reachable directory) prefix #t)))
      (let loop ((index 0))
        (let ((name (and (not (integer? listing)) (%listing-ref listing index))))
          (or (not name)
              (let ((verdict (visit name base level listing)))
                (if (eq? verdict #t) (loop (+ index 1)) verdict)))))))

  (dynamic-wind
    (lambda () #t)
    (lambda () (visit (without-last-slash start) 0 0 #f))
    (lambda () (when home (chdir home)))))

(define (ftw start proc . options)
  "Call (PROC NAME STAT FLAG) on each file under START, once, following symlinks,
while it returns #t; return its last value."
  (nftw start
        (lambda (name status flag base level)
          (proc name status (if (eq? flag 'stale-symlink) 'symlink flag)))))
