;;; The sets of names that are safe to give to code that is not trusted.
;;;
;;; A name belongs here only if it reaches nothing outside the process, reads and
;;; changes no state of the host, and cannot put off a limit.  That keeps out ports,
;;; `dynamic-wind', `call/cc', `eval' and `@'; also `macroexpand', which runs macros
;;; in whatever module is current when it is called.

(define-module (ice-9 sandbox bindings)
  #:export (all-pure-bindings all-pure-and-impure-bindings
            alist-bindings array-bindings bit-bindings bitvector-bindings char-bindings
            char-set-bindings clock-bindings core-bindings error-bindings fluid-bindings
            hash-bindings iteration-bindings keyword-bindings list-bindings macro-bindings
            nil-bindings number-bindings pair-bindings predicate-bindings procedure-bindings
            promise-bindings prompt-bindings regexp-bindings sort-bindings srfi-4-bindings
            string-bindings symbol-bindings unspecified-bindings variable-bindings
            vector-bindings version-bindings
            mutating-alist-bindings mutating-array-bindings mutating-bitvector-bindings
            mutating-fluid-bindings mutating-hash-bindings mutating-list-bindings
            mutating-pair-bindings mutating-sort-bindings mutating-srfi-4-bindings
            mutating-string-bindings mutating-variable-bindings mutating-vector-bindings))

(define (spellings pattern)
  "The names that PATTERN stands for.  It is a name, or a list of parts to join, each a
name or a list of alternatives.  An empty alternative is written ()."
  (cond ((symbol? pattern) (list pattern))
        ((null? pattern) (list (symbol)))
        (else
         (let ((ends (spellings (cdr pattern))))
           (apply append
                  (map (lambda (start) (map (lambda (end) (symbol-append start end)) ends))
                       (if (pair? (car pattern))
                           (all-spellings (car pattern))
                           (list (car pattern)))))))))

(define (all-spellings patterns)
  (apply append (map spellings patterns)))

(define-syntax-rule (define-sets all (set module pattern ...) ...)
  (begin (define set (list (cons 'module (all-spellings '(pattern ...)))))
         ...
         (define all (append set ...))))

(define-sets all-pure-bindings
  (core-bindings (guile)
    quote quasiquote unquote unquote-splicing begin if cond case when unless and or do while
    lambda lambda* λ case-lambda case-lambda* let let* letrec letrec* define define* define-values
    apply values call-with-values else => _ ...)
  (macro-bindings (guile)
                  (define- (syntax syntax-rule syntax-parameter macro)) defmacro let-syntax letrec-syntax
                  (syntax (() -rules -case -parameterize -error -violation -source ->datum)) datum->syntax
                  quasisyntax unsyntax unsyntax-splicing with-syntax with-ellipsis identifier-syntax identifier?
                  ((bound free) -identifier=?) generate-temporaries make-variable-transformer gensym
                  current-filename current-source-location start-stack)
  (iteration-bindings (guile) map map-in-order for-each iota compose identity const noop)
  (predicate-bindings (guile) eq? eqv? equal? not negate boolean? ->bool and=> and-map or-map)
  (error-bindings (guile) error scm-error throw catch with-throw-handler strerror)
  (prompt-bindings (guile) make-prompt-tag call-with-prompt abort-to-prompt abort-to-prompt*)
  (promise-bindings (guile) delay force make-promise promise?)
  (procedure-bindings (guile) thunk? (procedure (? -name -documentation -minimum-arity)))
  (fluid-bindings (guile)
    (make- (() unbound- thread-local-) fluid) (fluid (? -ref -bound? -thread-local?))
    with-fluid* with-fluids with-fluids* make-parameter parameter? parameterize)
  (variable-bindings (guile) make-variable make-undefined-variable (variable (? -ref -bound?)))
  (clock-bindings (guile) sleep usleep get-internal-real-time internal-time-units-per-second)
  (version-bindings (guile) version ((effective major minor micro) -version))
  (unspecified-bindings (guile) *unspecified* unspecified?)
  (nil-bindings (guile) nil?)
  (number-bindings (guile)
                   + - * / 1+ 1- = < > <= >= min max abs gcd lcm quotient remainder modulo
                   ((number complex real rational integer exact-integer exact inexact finite inf nan) ?)
                   ((zero positive negative odd even) ?) floor ceiling round truncate
                   ((floor ceiling round truncate centered euclidean) (/ -quotient -remainder))
                   numerator denominator rationalize exact->inexact inf nan integer-length
                   ((() integer- modulo-) expt) exp log log10 sqrt exact-integer-sqrt ((() a) (sin cos tan) (() h))
                   make-rectangular make-polar real-part imag-part magnitude angle
                   (most- (positive negative) -fixnum) number->string string->number)
  (bit-bindings (guile) ash round-ash (log (and ior xor not test bit? count)))
  (pair-bindings (guile)
                 pair? cons cons* last-pair (c (a d) r) (c (a d) (a d) (() a d ((a d) (a d))) r))
  (list-bindings (guile)
                 (list (() ? -ref -cdr-ref -head -tail -copy -index)) make-list null? length append reverse
                 member memq memv delete delq delv filter merge)
  (alist-bindings (guile) acons ((() sloppy-) (assq assv assoc)) ((assq assv assoc) -ref))
  (sort-bindings (guile) sort sort-list stable-sort sorted?)
  (vector-bindings (guile) (vector (() ? -length -ref -copy ->list)) make-vector list->vector)
  (hash-bindings (guile)
                 (make- (() weak-key- weak-value- doubly-weak-) hash-table)
                 ((() weak-key- weak-value- doubly-weak-) hash-table?)
                 hash hashq hashv ((hash hashq hashv hashx) (-ref -get-handle))
                 (hash- (count fold for-each for-each-handle map->list)))
  (symbol-bindings (guile)
                   (symbol (() ? -append -hash -interned? ->string)) make-symbol ((string string-ci list) ->symbol))
  (keyword-bindings (guile) keyword? keyword->symbol symbol->keyword)
  (char-bindings (guile)
                 char? (char (() -ci) (=? <? >? <=? >=?)) char->integer integer->char
                 (char- (alphabetic? numeric? whitespace? upper-case? lower-case? is-both?))
                 (char- (upcase downcase titlecase general-category)))
  (char-set-bindings (guile)
                     (char-set (() ? = <= ->list ->string)) ((() list string ucs-range) ->char-set) end-of-char-set?
                     (char-set- (size count contains? any every hash copy cursor cursor-next ref))
                     (char-set- (fold unfold for-each map filter adjoin delete))
                     (char-set- (complement union intersection difference xor diff+intersection))
                     (char-set: (empty full designated ascii iso-control blank whitespace printing graphic))
                     (char-set: (letter lower-case upper-case title-case digit hex-digit letter+digit))
                     (char-set: (punctuation symbol)))
  (string-bindings (guile)
                   (string (() ? ->list)) make-string ((list reverse-list object) ->string)
                   (string (() -ci) (= < > <= >= <> =? <? >? <=? >=?))
                   (substring (() /copy /shared /read-only)) xsubstring
                   (string- (length utf8-length null? ref copy tabulate join split tokenize replace reverse))
                   (string- (append concatenate concatenate-reverse) (() /shared))
                   (string- (take drop pad trim index skip fold unfold) (() -right)) string-trim-both string-rindex
                   (string- (compare contains hash prefix-length suffix-length) (() -ci))
                   (string- (prefix suffix) (? -ci?))
                   (string- (any every count map for-each for-each-index filter delete))
                   (string- (upcase downcase titlecase capitalize)) (string-normalize- (nfc nfd nfkc nfkd))
                   basename dirname in-vicinity absolute-file-name? (file-name-separator (? -string)))
  (regexp-bindings (guile)
                   make-regexp regexp? regexp-exec (regexp/ (basic extended icase newline notbol noteol)))
  (bitvector-bindings (guile)
                      (bitvector (() ? -length -bit-set? -bit-clear? -count -count-bits -position ->list))
                      make-bitvector list->bitvector bit-extract)
  (array-bindings (guile)
                  ((make- list->) (() typed-) array) make-shared-array transpose-array array? typed-array?
                  (array- (type rank length shape dimensions in-bounds? ref cell-ref contents equal? for-each))
                  (array-slice (() -for-each -for-each-in-order)) array->list
                  (shared-array- (root offset increments)))
  (srfi-4-bindings (srfi srfi-4)
                   ((u8 s8 u16 s16 u32 s32 u64 s64 f32 f64) vector (() ? -length -ref ->list))
                   ((make- list->) (u8 s8 u16 s16 u32 s32 u64 s64 f32 f64) vector)))

(define-sets mutating-bindings
  (mutating-pair-bindings (guile) set-car! set-cdr!)
  (mutating-list-bindings (guile)
                          list-set! list-cdr-set! append! reverse! filter! merge! ((delete delq delv) (! 1!)))
  (mutating-alist-bindings (guile) ((assq assv assoc) (-set! -remove!)))
  (mutating-sort-bindings (guile) sort! sort-list! stable-sort! restricted-vector-sort!)
  (mutating-vector-bindings (guile) (vector- (set! fill! move-left! move-right!)))
  (mutating-hash-bindings (guile)
                          hash-clear! ((hash hashq hashv hashx) (-set! -remove! -create-handle!)))
  (mutating-string-bindings (guile)
                            (string- (set! fill! copy! xcopy! map! reverse! upcase! downcase! titlecase! capitalize!))
                            substring-fill! substring-move!)
  (mutating-bitvector-bindings (guile)
                               (bitvector- (set clear) (-bit! -bits! -all-bits!)) bitvector-flip-all-bits!)
  (mutating-array-bindings (guile)
                           (array- (set! cell-set! fill! index-map!)) (array- (copy map) (! -in-order!)))
  (mutating-srfi-4-bindings (srfi srfi-4) ((u8 s8 u16 s16 u32 s32 u64 s64 f32 f64) vector-set!))
  (mutating-fluid-bindings (guile) fluid-set! fluid-unset! fluid->parameter)
  (mutating-variable-bindings (guile) variable-set! variable-unset!))

(define all-pure-and-impure-bindings (append all-pure-bindings mutating-bindings))
