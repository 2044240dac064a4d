;;; Shared libraries.

(define-module (system foreign-library)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (system foreign)
  #:export (guile-extensions-path ltdl-library-path guile-system-extensions-path
            load-foreign-library foreign-library?
            foreign-library-pointer foreign-library-function))

(define-record-type <foreign-library>
  (make-foreign-library filename handle)
  foreign-library?
  (filename library-filename)
  (handle library-handle))

(define (path-parameter variable)
  (make-parameter (delete "" (parse-path (getenv variable)))))

(define guile-extensions-path (path-parameter "GUILE_EXTENSIONS_PATH"))
(define ltdl-library-path (path-parameter "LTDL_LIBRARY_PATH"))
(define guile-system-extensions-path (path-parameter "GUILE_SYSTEM_EXTENSIONS_PATH"))

(define (default-search-path ltdl?)
  (append (guile-extensions-path)
          (append-map (lambda (folder) (list folder (in-vicinity folder ".libs")))
                      (if ltdl? (ltdl-library-path) '()))
          (guile-system-extensions-path)))

(define (spellings name extensions)
  (if (or (null? extensions)
          (any (lambda (extension) (string-contains (basename name) extension))
               extensions))
      (list name)
      (map (lambda (extension) (string-append name extension)) extensions)))

(define (find-library name extensions folders system?)
  "Return what to hand to dlopen for the library NAME."
  (let ((names (spellings name extensions)))
    (cond ((string-index name #\/)
           (or (find file-exists? (append names (list name))) (car names)))
          ((any (lambda (folder)
                  (find file-exists?
                        (map (lambda (name) (in-vicinity folder name)) names)))
                folders))
          (system? (car names))
          (else (scm-error 'misc-error "load-foreign-library"
                           "file: ~S, message: ~S"
                           (list name "file not found") #f)))))

(define* (load-foreign-library #:optional name
                               #:key
                               (extensions '(".so"))
                               (search-ltdl-library-path? #t)
                               (search-path
                                (default-search-path search-ltdl-library-path?))
                               (search-system-paths? #t)
                               (lazy? #t)
                               global?
                               rename-on-cygwin?)
  "Load the shared library NAME, adding one of EXTENSIONS if it has none.  A name
without a slash is sought in SEARCH-PATH, then in the system's folders.  With no
NAME, return the libraries that are loaded already, such as the C library."
  (let ((file (and name
                   (find-library name extensions search-path search-system-paths?))))
    (make-foreign-library name (%dlopen file lazy? global?))))

(define (foreign-library-pointer library name)
  "Return a pointer to the symbol NAME in LIBRARY: a foreign library, or a name or
#f as for load-foreign-library."
  (%dlsym (library-handle (if (foreign-library? library)
                              library
                              (load-foreign-library library)))
          name))

(define* (foreign-library-function library name
                                   #:key (return-type void) (arg-types '())
                                   return-errno?)
  "Return a procedure that calls the C function NAME in LIBRARY."
  (pointer->procedure return-type (foreign-library-pointer library name) arg-types
                      #:return-errno? return-errno?))
