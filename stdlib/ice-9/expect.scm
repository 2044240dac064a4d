;;; Reading from a port until what has come matches one of several tests.
;;;
;;; The variables below are looked up where a form is used, so a script may
;;; bind them around it, define them, or assign them.

(define-module (ice-9 expect)
  #:export (expect expect-strings expect-select expect-regexec
            expect-port expect-timeout expect-timeout-proc expect-eof-proc
            expect-char-proc
            expect-strings-compile-flags expect-strings-exec-flags))

(define expect-port #f)
(define expect-timeout #f)
(define expect-timeout-proc #f)
(define expect-eof-proc #f)
(define expect-char-proc #f)
(define expect-strings-compile-flags regexp/newline)
(define expect-strings-exec-flags regexp/noteol)

(define (now)
  (let ((time (gettimeofday)))
    (+ (car time) (/ (cdr time) 1e6))))

(define (expect-select port deadline)
  "Wait for input on PORT until DEADLINE, in seconds since the epoch.  Return
whether there is some."
  (%await-input port (- deadline (now))))

(define* (expect-regexec regexp text eof? #:optional (flags expect-strings-exec-flags))
  "Return the substrings of a match of REGEXP in TEXT, or #f.  The end of TEXT
counts as the end of a line if EOF? is true."
  (let ((match (regexp-exec regexp text 0
                            (if eof? (logand flags (lognot regexp/noteol)) flags))))
    (and match
         (map (lambda (span)
                (and (>= (car span) 0) (substring text (car span) (cdr span))))
              (cdr (vector->list match))))))

;; CHOOSE takes the text so far and whether it has ended, and returns #f or a
;; thunk, which is called in tail position.
(define (read-until choose port seconds on-timeout on-eof on-char)
  (let ((port (or port (current-input-port)))
        (deadline (and seconds (+ (now) seconds))))
    (let loop ((text ""))
      (if (and deadline (not (expect-select port deadline)))
          (and on-timeout (on-timeout text))
          (let* ((char (read-char-or-hang-up port))
                 (eof? (eof-object? char))
                 (text (if eof? text (string-append text (string char)))))
            (when on-char (on-char char))
            (cond ((choose text eof?) => (lambda (action) (action)))
                  (eof? (and on-eof (on-eof text)))
                  (else (loop text))))))))

;; A pseudo-terminal's master reports the end of the other side as EIO.
(define (read-char-or-hang-up port)
  (catch 'system-error
    (lambda () (read-char port))
    (lambda error
      (if (and (eqv? (system-error-errno error) EIO) (file-port? port))
          the-eof-object
          (apply throw error)))))

(define-syntax action
  (syntax-rules (=>)
    ((_ result) (lambda () result))
    ((_ result => receiver) (lambda () (apply receiver result)))
    ((_ result body ...) (lambda () body ...))))

;; USER is an identifier from the place where the variables are to be found.
(define-syntax expect-at
  (lambda (form)
    (syntax-case form ()
      ((_ user (test . body) ...)
       (with-syntax (((setting ...)
                      (map (lambda (name) (datum->syntax #'user name))
                           '(expect-port expect-timeout expect-timeout-proc
                             expect-eof-proc expect-char-proc))))
         #'(read-until (lambda (text eof?)
                         (or (let ((result (test text eof?)))
                               (and result (action result . body)))
                             ...))
                       setting ...))))))

(define-syntax expect
  (lambda (form)
    "Read characters until the test of a clause, a procedure of the text so far
and of whether it has ended, returns true.  Then evaluate that clause's body."
    (syntax-case form ()
      ((user clause ...) #'(expect-at user clause ...)))))

(define-syntax expect-strings
  (lambda (form)
    "As expect, but each test is a regular expression."
    (syntax-case form ()
      ((user (pattern . body) ...)
       (with-syntax (((regexp ...) (generate-temporaries #'(pattern ...)))
                     (compile-flags (datum->syntax #'user 'expect-strings-compile-flags))
                     (exec-flags (datum->syntax #'user 'expect-strings-exec-flags)))
         #'(let ((regexp (make-regexp pattern compile-flags)) ...)
             (expect-at user
                        ((lambda (text eof?) (expect-regexec regexp text eof? exec-flags))
                         . body)
                        ...)))))))
