;;; Languages: how each is read, and what it can be compiled to.

(define-module (system base language)
  #:use-module (srfi srfi-9)
  #:re-export (current-language)
  #:export (default-environment define-language language-analyzer language-compiler-chooser
            language-compilers language-decompilers language-evaluator language-for-humans?
            language-joiner language-lowerer language-make-default-environment language-name
            language-parser language-printer language-reader language-title language?
            lookup-compilation-order lookup-decompilation-order lookup-language make-language))

(define-record-type <language>
  (new-language name title reader printer parser compilers decompilers evaluator joiner for-humans?
                make-default-environment lowerer analyzer compiler-chooser)
  language?
  (name language-name)
  (title language-title)
  (reader language-reader)
  (printer language-printer)
  (parser language-parser)
  (compilers language-compilers)
  (decompilers language-decompilers)
  (evaluator language-evaluator)
  (joiner language-joiner)
  (for-humans? language-for-humans?)
  (make-default-environment language-make-default-environment)
  (lowerer language-lowerer)
  (analyzer language-analyzer)
  (compiler-chooser language-compiler-chooser))

(define* (make-language #:key name title reader printer parser (compilers '()) (decompilers '())
                        evaluator joiner (for-humans? #t)
                        (make-default-environment make-fresh-user-module) lowerer analyzer
                        compiler-chooser)
  "Return a language.  READER takes a port and an environment.  COMPILERS pairs the names of
languages with procedures that take an expression, an environment and options, and return the
translation, its environment and the environment for the next expression."
  (new-language name title reader printer parser compilers decompilers evaluator joiner for-humans?
                make-default-environment lowerer analyzer compiler-chooser))

(define-syntax-rule (define-language name option ...)
  "Define NAME as a language with the OPTIONs of make-language."
  (define name (make-language #:name 'name option ...)))

(define (lookup-language name)
  "Return the language that the module (language NAME spec) defines as NAME."
  (let ((module (resolve-module `(language ,name spec) #:ensure #f)))
    (or (and module (module-ref module name #f))
        (error "no such language" name))))

(define (as-language language)
  (if (language? language) language (lookup-language language)))

(define (route from to steps-of)
  "Return a pair of a language and its translator for each step from FROM to TO, or #f."
  (let search ((language (as-language from)) (seen '()))
    (cond ((eq? language (as-language to)) '())
          ((memq language seen) #f)
          (else (or-map (lambda (step)
                          (and=> (search (as-language (car step)) (cons language seen))
                                 (lambda (later) (acons language (cdr step) later))))
                        (steps-of language))))))

(define (lookup-compilation-order from to)
  "Return a pair of a language and its compiler for each step from FROM to TO, or #f."
  (route from to language-compilers))

(define (lookup-decompilation-order from to)
  "Return a pair of a language and its decompiler for each step from FROM up to TO, or #f."
  (and=> (route to from language-decompilers) reverse))

(define (default-environment language)
  "Return a new environment for LANGUAGE, which is a language or its name."
  ((language-make-default-environment (as-language language))))
