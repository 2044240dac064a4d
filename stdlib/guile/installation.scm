;;; Where Guile's third-party libraries are, and what code can ask about deprecation.

(define-module (guile installation)
  #:export (%compile-fallback-path
            %fresh-auto-compile
            %guile-build-info
            %global-site-dir
            %library-dir
            %load-compiled-path
            %load-should-auto-compile
            %package-data-dir
            %site-ccache-dir
            %site-dir
            include-deprecated-features
            issue-deprecation-warning))

(define (%package-data-dir)
  "Return the folder under which libraries for Guile are installed."
  "/usr/share/guile")

(define (%library-dir)
  "Return the folder of Guile's own modules.  limpet loads nothing from it."
  (in-vicinity (%package-data-dir) (effective-version)))

(define (%global-site-dir)
  "Return the folder of third-party modules for any version of Guile."
  (in-vicinity (%package-data-dir) "site"))

(define (%site-dir)
  "Return the folder of third-party modules, which is on the load path."
  (in-vicinity (%global-site-dir) (effective-version)))

;; A program that is installed for Guile adds to this beside %load-path.  It is never searched.
(define %load-compiled-path '())

(define system-libraries
  (let ((folder (string-append "/usr/lib/" (car (string-split %host-type #\-)) "-linux-gnu")))
    (if (file-exists? folder) folder "/usr/lib")))

(define (%site-ccache-dir)
  "Return the folder where Guile keeps the compiled forms of third-party modules."
  (string-append system-libraries "/guile/" (effective-version) "/site-ccache"))

;; Scripts turn these off to keep Guile from writing compiled files.  limpet writes none.
(define %load-should-auto-compile #f)
(define %fresh-auto-compile #f)
(define %compile-fallback-path #f)

(define %guile-build-info
  `((prefix . "/usr")
    (exec_prefix . "/usr")
    (bindir . "/usr/bin")
    (sbindir . "/usr/sbin")
    (sysconfdir . "/etc")
    (localstatedir . "/var")
    (includedir . "/usr/include")
    (datadir . "/usr/share")
    (infodir . "/usr/share/info")
    (mandir . "/usr/share/man")
    (libdir . ,system-libraries)
    (pkglibdir . ,(in-vicinity system-libraries "guile"))
    (pkgdatadir . ,(%package-data-dir))
    (sitedir . ,(%site-dir))
    (guileversion . ,(version))))

(define (include-deprecated-features)
  "Return #t, since begin-deprecated keeps its body."
  #t)

(define warnings-issued '())

(define (issue-deprecation-warning . parts)
  "Show the warning that the strings PARTS make up, once, if the environment
variable GUILE_WARN_DEPRECATED is \"detailed\"."
  (let ((warning (string-join parts "\n")))
    (when (and (equal? (getenv "GUILE_WARN_DEPRECATED") "detailed")
               (not (member warning warnings-issued)))
      (set! warnings-issued (cons warning warnings-issued))
      (display warning (current-warning-port))
      (newline (current-warning-port)))))
