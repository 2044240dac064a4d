;;; The preamble of Guile's Tk scripts of 1996, which (require 'Gwish) imports.

(define-module (limpet tk gwish)
  #:export (use-library use-interface))

(define (check-known kind name known)
  (unless (memq name known)
    (scm-error 'misc-error #f "there is no ~A called ~S" (list kind name) #f)))

(define-syntax-rule (use-library name)
  "Check that NAME is tcl.  (require 'Gwish) has loaded that already."
  (check-known "library" 'name '(tcl)))

(define-syntax-rule (use-interface name)
  "Check that NAME is tcl or tclhack.  (require 'Gwish) has imported those already."
  (check-known "interface" 'name '(tcl tclhack)))
