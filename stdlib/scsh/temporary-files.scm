;;; Temporary files.

(define-module (scsh temporary-files)
  #:use-module ((guile internal changes) #:select (call-making-temporary))
  #:use-module (scsh errno)
  #:export (create-temp-file temp-file-iterate temp-file-channel *temp-file-template*))

;; A format string with one ~a.  While it is #f, names are made in TMPDIR or /tmp.
(define *temp-file-template* (make-fluid #f))

(define (random-suffixes)
  (let ((state (random-state-from-platform)))
    (lambda () (number->string (random (expt 36 8) state) 36))))

(define* (temp-file-iterate maker #:optional (template (fluid-ref *temp-file-template*)))
  "Call MAKER on new names, made by putting text for the ~a in TEMPLATE, until it
returns true and does not fail with errno/exist.  Return its values."
  (let ((suffix (random-suffixes)))
    (let loop ((tries 1000))
      (when (zero? tries)
        (error "Cannot create a temporary file:" template))
      (let ((name (if template
                      (format #f template (suffix))
                      (string-append (default-prefix) "." (suffix)))))
        (call-with-values
            (lambda ()
              (with-errno-handler ((errno packet) ((errno/exist) #f))
                (call-making-temporary name (lambda () (maker name)))))
          (lambda (made . others)
            (if made (apply values made others) (loop (- tries 1)))))))))

(define (default-prefix)
  (let ((directory (getenv "TMPDIR")))
    (in-vicinity (if (member directory '(#f "")) "/tmp" directory) "scsh")))

(define* (create-temp-file #:optional prefix)
  "Make a new empty file that only its owner may use, and return its name, which
starts with PREFIX if that is given."
  (if (or prefix (not (fluid-ref *temp-file-template*)))
      (let* ((port (mkstemp (string-append (or prefix (default-prefix)) ".XXXXXX")))
             (name (port-filename port)))
        (close-port port)
        name)
      (temp-file-iterate
       (lambda (name)
         (close-fdes (open-fdes name (logior O_WRONLY O_CREAT O_EXCL) #o600))
         name))))

(define (temp-file-channel)
  "Return two values, an input and an output port on one new file that has no name."
  (let ((name (create-temp-file)))
    (dynamic-wind
      (const #t)
      (lambda () (values (open-input-file name) (open-output-file name)))
      (lambda () (delete-file name)))))
