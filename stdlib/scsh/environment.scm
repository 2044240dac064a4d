;;; The environment as an association list.

(define-module (scsh environment)
  #:use-module ((srfi srfi-1) #:select (alist-delete break))
  #:use-module (srfi srfi-98)
  #:use-module (scsh internal settings)
  #:re-export (getenv setenv alist-delete)
  #:export (env->alist alist->env alist-update alist-compress with-env* with-total-env*
            with-env with-total-env add-before add-after substitute-env-vars))

(define env->alist get-environment-variables)

(define (value-text value)
  (cond ((list? value) (string-join (map value-text value) ":"))
        ((number? value) (number->string value))
        (else value)))

(define (entry? entry)
  (define (text? value) (or (string? value) (number? value)))
  (and (pair? entry)
       (string? (car entry))
       (let ((value (cdr entry)))
         (or (not value) (text? value) (and (list? value) (and-map text? value))))))

(define (checked-alist who alist)
  (unless (and (list? alist) (and-map entry? alist))
    (scm-error 'wrong-type-arg #f
               "~A takes names and values, as in (~A ((\"NAME\" . ,value)) ...), not ~S"
               (list who who alist) (list alist)))
  alist)

;; ALIST is quasiquoted, whether or not it was written with a quote of its own.
(define-syntax alist-of
  (syntax-rules (quote quasiquote)
    ((_ (quote alist)) `alist)
    ((_ (quasiquote alist)) `alist)
    ((_ (first . rest)) `(first . rest))
    ((_ ()) '())
    ((_ variable) variable)))

(define (alist->entries alist)
  (map (lambda (binding)
         (when (string-index (car binding) #\=)
           (error "The name of an environment variable cannot hold =:" (car binding)))
         (string-append (car binding) "=" (value-text (cdr binding))))
       (filter cdr alist)))

(define (alist->env alist)
  "Make ALIST the whole environment.  A value that is a list is joined with colons."
  (environ (alist->entries alist)))

(define (call-with-environment alist shown thunk)
  (call-with-own-setting 'environment environ (alist->entries alist)
    (lambda ()
      (call-showing-settings (reverse (map (compose string->symbol car) shown)) thunk))))

(define (with-total-env* alist thunk)
  "Call THUNK with ALIST as the whole environment."
  (call-with-environment alist alist thunk))

(define (with-env* changes thunk)
  "Call THUNK with the alist CHANGES added to the environment.  A value of #f removes
its variable."
  (call-with-environment (alist-compress (append (reverse changes) (env->alist))) changes thunk))

(define-syntax-rule (with-env changes body ...)
  "Run BODY with the alist CHANGES, which is quasiquoted, added to the environment."
  (with-env* (checked-alist 'with-env (alist-of changes)) (lambda () body ...)))

(define-syntax-rule (with-total-env alist body ...)
  "Run BODY with ALIST, which is quasiquoted, as the whole environment."
  (with-total-env* (checked-alist 'with-total-env (alist-of alist)) (lambda () body ...)))

(define (substitute-env-vars text)
  "Return TEXT with each ${NAME} replaced by that variable's value, and likewise each
$NAME, which runs to the next slash.  A variable that is not set is an error."
  (define (value start end)
    (let ((name (substring text start end)))
      (or (getenv name) (error "Environment variable is not set:" name))))
  (let loop ((start 0) (pieces '()))
    (let* ((dollar (string-index text #\$ start))
           (pieces (cons (substring text start (or dollar (string-length text))) pieces)))
      (cond ((or (not dollar) (= (+ dollar 1) (string-length text)))
             (string-concatenate-reverse pieces))
            ((char=? (string-ref text (+ dollar 1)) #\{)
             (let ((end (or (string-index text #\} dollar)
                            (error "Unbalanced ${ in" text))))
               (loop (+ end 1) (cons (value (+ dollar 2) end) pieces))))
            (else
             (let ((end (or (string-index text #\/ dollar) (string-length text))))
               (loop end (cons (value (+ dollar 1) end) pieces))))))))

;;; Editing alists and search paths

(define (alist-update key value alist)
  "Return ALIST with VALUE as the only binding of KEY."
  (acons key value (alist-delete key alist)))

(define (alist-compress alist)
  "Return ALIST without the bindings that earlier ones hide."
  (let ((seen (make-hash-table)))
    (let loop ((alist alist) (kept '()))
      (cond ((null? alist) (reverse! kept))
            ((hash-ref seen (caar alist)) (loop (cdr alist) kept))
            (else (hash-set! seen (caar alist) #t)
                  (loop (cdr alist) (cons (car alist) kept)))))))

(define (add-before item mark items)
  "Return ITEMS with ITEM before the first MARK, or at the end if there is none."
  (call-with-values (lambda () (break (lambda (x) (equal? x mark)) items))
    (lambda (head tail) (append head (cons item tail)))))

(define (add-after item mark items)
  "Return ITEMS with ITEM after the last MARK, or at the front if there is none."
  (reverse (add-before item mark (reverse items))))
