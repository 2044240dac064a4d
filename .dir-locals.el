;; How to indent the library's own forms.  Emacs and `limpet --format' both read this.
((scheme-mode
  (indent-tabs-mode . nil)
  (eval . (put 'dynamic-wind 'scheme-indent-function 0))))
