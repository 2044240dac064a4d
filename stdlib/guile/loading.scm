;;; Loading and including files.

(define-module (guile loading)
  #:export (%load-hook
            add-to-load-path
            call-with-include-port
            current-filename
            current-reader
            current-source-location
            include
            include-ci
            include-from-path
            load
            load-from-path
            load-in-vicinity
            load-user-init
            primitive-load
            primitive-load-path))

(define %load-hook #f)

(define current-reader (make-fluid #f))

(define (primitive-load file)
  "Evaluate the forms in FILE, starting in the current module."
  #((effects . reads))
  (when %load-hook
    (%load-hook file))
  (if (fluid-ref current-reader)
      (call-with-input-file file load-with-reader #:guess-encoding #t)
      (%load-file file)))

(define (load-with-reader port)
  (let loop ((result *unspecified*))
    (let ((form ((or (fluid-ref current-reader) read) port)))
      (if (eof-object? form)
          result
          (loop (primitive-eval form))))))

(define* (primitive-load-path name #:optional (on-failure #t))
  "Load NAME from the load path.  If it is not there, call ON-FAILURE if that is
a procedure, return #f if that is #f, and otherwise raise an error."
  #((effects . reads))
  (cond ((%search-load-path name) => primitive-load)
        ((procedure? on-failure) (on-failure))
        (on-failure (scm-error 'misc-error "primitive-load-path"
                               "Unable to find file ~S in load path" (list name) #f))
        (else #f)))

(define (load-from-path name)
  "Load NAME from the load path."
  #((effects . reads))
  (primitive-load-path name))

(define* (load-in-vicinity folder file #:optional reader)
  "Load FILE, which if it is relative is in FOLDER, and put the current module back.
Its .scm may be left out."
  (save-module-excursion
   (lambda ()
     (with-fluid* current-reader reader
       (lambda ()
         (primitive-load (%with-source-extension (if (and folder (not (absolute-file-name? file)))
                                                     (in-vicinity folder file)
                                                     file))))))))

(define (load-user-init)
  "Load ~/.guile, if there is one."
  (let ((file (in-vicinity (or (getenv "HOME") "/") ".guile")))
    (when (file-exists? file)
      (primitive-load file))))

(define (use-position)
  ((@@ (guile syntax) %use-position)))

(define (using-file)
  "The name of the file that holds the macro use being expanded, or #f."
  (assq-ref (or (use-position) '()) 'filename))

(define (loader-beside source)
  #((effects . reads))
  (define* (load file #:optional reader)
    (load-in-vicinity #f (%beside-source source file) reader))
  load)

(define-syntax load
  (lambda (form)
    "Load a file, which if it is relative is beside the file that says so."
    #((cacheable . #t))
    (with-syntax ((source (using-file)))
      (syntax-case form ()
        ((_ argument ...) #'((loader-beside source) argument ...))
        (_ #'(loader-beside source))))))

(define (inclusion keyword forms)
  #`(begin #,@(map (lambda (form) (adopt keyword form)) forms)))

(define (adopt keyword form)
  "Give FORM the context of KEYWORD.  Unless a macro wrote KEYWORD it has that
already, and keeps its positions."
  (if (bound-identifier=? keyword (datum->syntax #f (syntax->datum keyword)))
      form
      (datum->syntax keyword (syntax->datum form) #:source form)))

(define (read-beside file)
  (%read-file (%beside-source (using-file) (syntax->datum file))))

(define-syntax include
  (lambda (form)
    "Stand for the forms in the files, which if relative are beside the file that says so."
    (syntax-case form ()
      ((keyword file ...)
       (inclusion #'keyword (apply append (map read-beside #'(file ...))))))))

(define* (call-with-include-port name proc #:key dirname)
  "Call PROC on a port that reads the file NAME, which is syntax for a string.  If it is relative,
it is in DIRNAME, or else beside the file where NAME was written."
  (let ((file (syntax->datum name))
        (source (assq-ref (or (syntax-source name) '()) 'filename)))
    (call-with-input-file
        (if (and dirname (not (absolute-file-name? file)))
            (in-vicinity dirname file)
            (%beside-source source file))
      proc
      #:guess-encoding #t)))

(define (with-folded-case thunk)
  (let ((options (read-options)))
    (dynamic-wind (lambda () (read-enable 'case-insensitive))
                  thunk
                  (lambda () (read-options options)))))

(define-syntax include-ci
  (lambda (form)
    "Like include, but read names without regard to case."
    (syntax-case form ()
      ((keyword file ...)
       (inclusion #'keyword
                  (with-folded-case
                   (lambda () (apply append (map read-beside #'(file ...))))))))))

(define-syntax include-from-path
  (lambda (form)
    "Like include, for a file on the load path."
    (syntax-case form ()
      ((keyword file)
       (inclusion #'keyword
                  (%read-file (or (%search-load-path (syntax->datum #'file))
                                  (syntax-violation 'include-from-path "file not found in path"
                                                    form #'file))))))))

(define-syntax current-source-location
  (lambda (form)
    "The file, line and column of this form as an association list, or #f."
    #((cacheable . #t))
    #`(quote #,(datum->syntax #'here (use-position)))))

(define-syntax current-filename
  (lambda (form)
    "The full name of the file that holds this form, or #f."
    (and=> (using-file) %real-source-path)))

(define-syntax-rule (add-to-load-path folder)
  "Put FOLDER first on the load path, as soon as this form is expanded."
  (eval-when (expand load eval)
    (let ((new folder))
      (set! %load-path (cons new (delete new %load-path))))))
