;;; Infers the types of programs in a small ML, with polymorphic let, data types and patterns.

(use-modules (ice-9 match) (srfi srfi-1) (srfi srfi-9) (srfi srfi-26))

;;; Types

(define-record-type <unknown>
  (make-unknown level link)
  unknown?
  (level unknown-level set-unknown-level!)
  (link unknown-link set-unknown-link!))

(define-record-type <constructed>
  (construct name arguments)
  constructed?
  (name constructed-name)
  (arguments constructed-arguments))

;; An unknown at this level stands for any type.
(define generic 1000000)

(define current-level (make-parameter 0))

(define (fresh) (make-unknown (current-level) #f))

(define int (construct 'int '()))
(define bool (construct 'bool '()))
(define text (construct 'string '()))

(define (arrow from to) (construct '-> (list from to)))

(define (resolve type)
  (if (and (unknown? type) (unknown-link type))
      (let ((target (resolve (unknown-link type))))
        (set-unknown-link! type target)
        target)
      type))

(define (parse-type datum variables)
  (match datum
    ((? symbol?) (or (assq-ref variables datum) (construct datum '())))
    (('-> result) (parse-type result variables))
    (('-> first . rest)
     (arrow (parse-type first variables) (parse-type `(-> ,@rest) variables)))
    ((name . arguments)
     (construct name (map (cut parse-type <> variables) arguments)))))

(define (parse-scheme datum)
  (parse-type datum (map (lambda (name) (cons name (make-unknown generic #f))) '(a b c))))

(define (type->string type)
  (define names '())
  (define (name-of unknown)
    (or (assq-ref names unknown)
        (let ((name (string #\' (integer->char (+ (char->integer #\a) (length names))))))
          (set! names (acons unknown name names))
          name)))
  (let show ((type type) (nested? #f))
    (match (resolve type)
      ((? unknown? unknown) (name-of unknown))
      (($ <constructed> '-> (from to))
       (let* ((from (show from #t))
              (whole (string-append from " -> " (show to #f))))
         (if nested? (string-append "(" whole ")") whole)))
      (($ <constructed> name ()) (symbol->string name))
      (($ <constructed> name arguments)
       (format #f "~a<~a>" name (string-join (map-in-order (cut show <> #f) arguments) ", "))))))

;;; Unification

(define (reject message . types)
  (throw 'ill-typed (apply format #f message (map type->string types))))

(define (bind! unknown type)
  (let check ((part type))
    (let ((part (resolve part)))
      (cond ((eq? part unknown) (reject "infinite type ~a" type))
            ((unknown? part)
             (set-unknown-level! part (min (unknown-level part) (unknown-level unknown))))
            (else (for-each check (constructed-arguments part))))))
  (set-unknown-link! unknown type))

(define (unify! a b)
  (let ((a (resolve a))
        (b (resolve b)))
    (cond ((eq? a b) #t)
          ((unknown? a) (bind! a b))
          ((unknown? b) (bind! b a))
          ((eq? (constructed-name a) (constructed-name b))
           (for-each unify! (constructed-arguments a) (constructed-arguments b)))
          (else (reject "~a is not ~a" a b)))))

(define (generalize! type)
  (let ((type (resolve type)))
    (cond ((constructed? type) (for-each generalize! (constructed-arguments type)))
          ((> (unknown-level type) (current-level)) (set-unknown-level! type generic)))))

(define (instantiate scheme)
  (define copies '())
  (let copy ((type scheme))
    (let ((type (resolve type)))
      (cond ((constructed? type)
             (construct (constructed-name type) (map copy (constructed-arguments type))))
            ((< (unknown-level type) generic) type)
            ((assq type copies) => cdr)
            (else (let ((new (fresh)))
                    (set! copies (acons type new copies))
                    new))))))

;;; Inference

(define (look-up name environment)
  (match (assq name environment)
    ((_ . scheme) (instantiate scheme))
    (#f (throw 'ill-typed (format #f "~a is not defined" name)))))

(define (result-type function arguments)
  (fold (lambda (argument function)
          (let ((result (fresh)))
            (unify! function (arrow argument result))
            result))
        function
        arguments))

(define (bind-pattern pattern type environment)
  (match pattern
    ('_ environment)
    ((? symbol?) (acons pattern type environment))
    ((constructor . parts)
     (let ((types (map (lambda (part) (fresh)) parts)))
       (unify! type (result-type (look-up constructor environment) types))
       (fold bind-pattern environment parts types)))
    (literal (unify! type (infer literal environment))
             environment)))

(define (bind-recursively name value environment)
  (let ((type (parameterize ((current-level (+ (current-level) 1)))
                (let ((self (fresh)))
                  (unify! self (infer value (acons name self environment)))
                  self))))
    (generalize! type)
    (acons name type environment)))

(define (infer expression environment)
  (match expression
    ((? integer?) int)
    ((? boolean?) bool)
    ((? string?) text)
    ((? symbol?) (look-up expression environment))
    (('fn parameters body)
     (let ((types (map (lambda (parameter) (fresh)) parameters)))
       (fold-right arrow (infer body (fold bind-pattern environment parameters types)) types)))
    (('if test then otherwise)
     (unify! (infer test environment) bool)
     (let ((type (infer then environment)))
       (unify! type (infer otherwise environment))
       type))
    (('let name value body)
     (infer body (bind-recursively name value environment)))
    (('case subject (patterns bodies) ...)
     (let ((type (infer subject environment))
           (result (fresh)))
       (for-each (lambda (pattern body)
                   (unify! result (infer body (bind-pattern pattern type environment))))
                 patterns bodies)
       result))
    ((function . arguments)
     (result-type (infer function environment)
                  (map (cut infer <> environment) arguments)))))

(define (check-program declarations)
  (let loop ((declarations declarations) (environment '()) (report '()))
    (match declarations
      (() (reverse report))
      ((('primitive name type) . rest)
       (loop rest (acons name (parse-scheme type) environment) report))
      ((('data type (names fields ...) ...) . rest)
       (loop rest
             (fold (lambda (name fields environment)
                     (acons name (parse-scheme `(-> ,@fields ,type)) environment))
                   environment names fields)
             report))
      ((('def (name . parameters) body) . rest)
       (match (catch 'ill-typed
                (lambda () (bind-recursively name `(fn ,parameters ,body) environment))
                (lambda (key message) message))
         ((? string? message)
          (loop rest environment (acons name message report)))
         (extended
          (loop rest extended (acons name (type->string (cdar extended)) report))))))))

(define program
  '((primitive + (-> int int int))
    (primitive < (-> a a bool))
    (primitive show (-> a string))
    (data (list a) (nil) (cons a (list a)))
    (data (option a) (none) (some a))
    (data (pair a b) (pair a b))
    (data (tree a b) (leaf) (node (tree a b) a b (tree a b)))
    (def (compose f g x) (f (g x)))
    (def (flip f x y) (f y x))
    (def (foldr f z xs) (case xs ((nil) z) ((cons x rest) (f x (foldr f z rest)))))
    (def (map f) (foldr (compose cons f) nil))
    (def (append xs ys) (foldr cons ys xs))
    (def (concat-map f) (compose (foldr append nil) (map f)))
    (def (filter p) (foldr (fn (x rest) (if (p x) (cons x rest) rest)) nil))
    (def (zip xs ys)
         (case (pair xs ys)
           ((pair (cons x xs) (cons y ys)) (cons (pair x y) (zip xs ys)))
           (_ nil)))
    (def (sort xs)
         (case xs
           ((nil) nil)
           ((cons x rest) (append (sort (filter (flip < x) rest)) (cons x (sort (filter (< x) rest)))))))
    (def (insert (pair k v) t)
         (case t
           ((leaf) (node leaf k v leaf))
           ((node l key value r)
            (if (< k key) (node (insert (pair k v) l) key value r) (node l key value (insert (pair k v) r))))))
    (def (find k t)
         (case t
           ((leaf) none)
           ((node l key value r) (if (< k key) (find k l) (if (< key k) (find k r) (some value))))))
    (def (index xs) (flip find (foldr insert leaf (zip (map show xs) (sort xs)))))
    (def (bind m f s) (case (m s) ((none) none) ((some (pair x s)) (f x s))))
    (def (both p q) (bind p (fn (x) (bind q (fn (y s) (some (pair (pair x y) s)))))))
    (def (nest x) (let two (fn (y) (pair y y)) (let four (compose two two) (four (four x)))))
    (def (self-apply f) (f f))
    (def (confused xs) (+ 1 (map show xs)))))

(do ((left (string->number (cadr (command-line))) (- left 1))
     (report '() (check-program program)))
    ((zero? left)
     (for-each (match-lambda ((name . type) (format #t "~a : ~a~%" name type))) report)))
