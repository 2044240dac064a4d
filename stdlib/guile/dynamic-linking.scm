;;; The core's older face of (system foreign-library).

(define-module (guile dynamic-linking)
  #:use-module (guile internal arguments)
  #:use-module (system foreign)
  #:use-module (system foreign-library)
  #:export (dynamic-link dynamic-object? dynamic-pointer dynamic-func
            dynamic-call dynamic-unlink load-extension))

(define* (dynamic-link #:optional name)
  "Load the shared library NAME.  With no NAME, return the libraries that are
loaded already, such as the C library."
  (load-foreign-library name))

(define (dynamic-object? x)
  "Return #t if X came from dynamic-link."
  (foreign-library? x))

(define (dynamic-pointer name library)
  "Return a pointer to the symbol NAME in LIBRARY."
  (foreign-library-pointer library name))

(define dynamic-func dynamic-pointer)

(define (dynamic-call function library)
  "Call FUNCTION, a pointer or the name of a symbol in LIBRARY, as a C function
with no arguments and no result."
  ((pointer->procedure void
                       (if (pointer? function)
                           function
                           (dynamic-pointer function library))
                       '())))

(define (dynamic-unlink library)
  "Be done with LIBRARY.  As in Guile it stays loaded, since pointers into it may
still be about."
  (unless (foreign-library? library)
    (wrong-type-argument "dynamic-unlink" 1 library)))

(define* (load-extension name #:optional initializer)
  "Load NAME and call its function INITIALIZER.  NAME is a shared library, or a
JavaScript file that defines primitives in the current module."
  (cond ((or-map (lambda (ending) (string-suffix? ending name)) '(".js" ".cjs" ".mjs"))
         ((@@ (guile extensions) %load-extension) name initializer))
        (initializer (load-shared-library name initializer))
        (else (scm-error 'misc-error "load-extension"
                         "~S is not a JavaScript file, so it needs an initializer"
                         (list name) #f))))

(define (load-shared-library name initializer)
  (let ((library (load-foreign-library name #:lazy? #f)))
    (when (false-if-exception (dynamic-pointer "scm_c_define_gsubr" library))
      (scm-error 'misc-error "load-extension"
                 "~S needs libguile; call its C functions with (system foreign)"
                 (list name) #f))
    (dynamic-call initializer library)))
