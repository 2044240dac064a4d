;;; (ice-9 slib), which SLIB's own guile.init defines.  The loader comes here if no file on the load path does.

(define-module (guile internal slib)
  #:use-module ((srfi srfi-1) #:select (find))
  #:use-module ((limpet clean-ups) #:select (call-with-temp-dir))
  #:export (load-slib))

(define (find-init-file)
  (find file-exists?
        (map (lambda (folder) (in-vicinity folder "guile.init"))
             (cond ((getenv "SCHEME_LIBRARY_PATH") => list)
                   (else (map (lambda (parent) (in-vicinity parent "slib"))
                              (append %load-path '("/usr/local/lib" "/usr/local/share" "/usr/share"))))))))

;; Where SLIB finds no catalog of its features, it writes one in Guile's site folder.  Only root could, and
;; a script should not, so it is made in a temporary folder and read from there.
(define (read-catalog slib)
  (let ((vicinity (module-ref slib 'implementation-vicinity)))
    (unless (or (getenv "GUILE_IMPLEMENTATION_PATH") (file-exists? (in-vicinity (vicinity) "slibcat")))
      (call-with-temp-dir
       (lambda (folder)
         (dynamic-wind
           (lambda () (module-set! slib 'implementation-vicinity (const (string-append folder "/"))))
           (lambda () ((module-ref slib 'catalog:get) #f))
           (lambda () (module-set! slib 'implementation-vicinity vicinity))))))))

(define (load-slib)
  "Define the module (ice-9 slib), if SLIB is installed."
  (and=> (find-init-file)
         (lambda (file)
           (save-module-excursion
            (lambda ()
              (set-current-module (make-fresh-user-module))
              (primitive-load file)
              (set-current-module (resolve-module '(ice-9 slib)))
              (read-catalog (current-module)))))))
