;; How to indent the library's own forms.  Emacs and `limpet --format' both read this.
((scheme-mode
  (indent-tabs-mode . nil)
  (eval . (put 'collect 'scheme-indent-function 2))
  (eval . (put 'core-bindings 'scheme-indent-function 1))
  (eval . (put 'fluid-bindings 'scheme-indent-function 1))
  (eval . (put 'test-runner-on-test-begin! 'scheme-indent-function 1))
  (eval . (put 'test-runner-on-test-end! 'scheme-indent-function 1))
  (eval . (put 'dynamic-wind 'scheme-indent-function 0))))
