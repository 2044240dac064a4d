;;; Stand-ins for programs, for tests.

(define-module (limpet fake-commands)
  #:export (with-fake-commands))

(define (fake->procedure fake)
  (if (string? fake)
      (lambda arguments (display fake))
      fake))

(define (call-with-fakes names fakes thunk)
  (with-fluid* %current-fakes
    (%with-fake-commands (map (lambda (name) (simple-format #f "~a" name)) names)
                         (map fake->procedure fakes))
    thunk))

(define-syntax-rule (with-fake-commands ((program fake) ...) body more ...)
  "Evaluate BODY with each FAKE in place of its PROGRAM.  A fake is the text to
print, or a procedure that is called in a child on the program's arguments."
  (call-with-fakes `(program ...) (list fake ...) (lambda () body more ...)))
