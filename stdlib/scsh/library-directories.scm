;;; The directories in which to look for library files.  One that ends with a slash
;;; is searched to any depth, and the symbol script-dir is that of the script.

(define-module (scsh library-directories)
  #:use-module (scsh directories)
  #:export (lib-dirs find-library-file default-lib-dirs lib-dirs-append-script-dir!
            lib-dirs-prepend-script-dir! reset-lib-dirs! clear-lib-dirs!
            lib-dirs-prepend! lib-dirs-append!))

(define default-lib-dirs '("/usr/local/lib/scsh/modules/"))

(define directories #f)

(define (read-directories port)
  (let ((item (read port)))
    (cond ((eof-object? item) '())
          ((string? item) (cons item (read-directories port)))
          ((not item) (append default-lib-dirs (read-directories port)))
          (else (error "SCSH_LIB_DIRS may hold only strings and #f:" item)))))

(define (lib-dirs)
  "Return the library directories.  They start as SCSH_LIB_DIRS lists them."
  (or directories
      (call-with-input-string (or (getenv "SCSH_LIB_DIRS") "#f") read-directories)))

(define (lib-dirs-prepend! directory)
  "Have DIRECTORY searched first."
  (set! directories (cons directory (lib-dirs))))

(define (lib-dirs-append! directory)
  "Have DIRECTORY searched last."
  (set! directories (append (lib-dirs) (list directory))))

(define (lib-dirs-prepend-script-dir!)
  "Have the script's directory searched first."
  (lib-dirs-prepend! 'script-dir))

(define (lib-dirs-append-script-dir!)
  "Have the script's directory searched last."
  (lib-dirs-append! 'script-dir))

(define (reset-lib-dirs!)
  "Make the library directories the default ones."
  (set! directories default-lib-dirs))

(define (clear-lib-dirs!)
  "Leave no library directories."
  (set! directories '()))

(define (find-library-file file directories script)
  "Return the first readable FILE in DIRECTORIES, or #f.  SCRIPT is the script's name."
  (define (candidates directory)
    (cond ((eq? directory 'script-dir) (list (in-vicinity (dirname script) file)))
          ((string-suffix? "/" directory)
           (cons (in-vicinity directory file)
                 (glob (string-append (glob-quote directory) "**/" (glob-quote file)))))
          (else (list (in-vicinity directory file)))))
  (or-map (lambda (directory)
            (or-map (lambda (name) (and (access? name R_OK) name)) (candidates directory)))
          directories))
