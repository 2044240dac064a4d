;;; R6RS's condition types for input and output, and raising them in place of
;;; the core's errors.

(define-module (rnrs io internal conditions)
  #:use-module (ice-9 exceptions)
  #:export
  (&i/o make-i/o-error i/o-error?
   &i/o-read make-i/o-read-error i/o-read-error?
   &i/o-write make-i/o-write-error i/o-write-error?
   &i/o-invalid-position make-i/o-invalid-position-error
   i/o-invalid-position-error? i/o-error-position
   &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
   &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
   &i/o-file-is-read-only make-i/o-file-is-read-only-error
   i/o-file-is-read-only-error?
   &i/o-file-already-exists make-i/o-file-already-exists-error
   i/o-file-already-exists-error?
   &i/o-file-does-not-exist make-i/o-file-does-not-exist-error
   i/o-file-does-not-exist-error?
   &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
   &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
   &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char
   with-file-conditions with-port-conditions))

(define-exception-type &i/o &external-error make-i/o-error i/o-error?)
(define-exception-type &i/o-read &i/o make-i/o-read-error i/o-read-error?)
(define-exception-type &i/o-write &i/o make-i/o-write-error i/o-write-error?)

(define-exception-type &i/o-invalid-position &i/o
  make-i/o-invalid-position-error i/o-invalid-position-error?
  (position i/o-error-position))

(define-exception-type &i/o-filename &i/o
  make-i/o-filename-error i/o-filename-error?
  (filename i/o-error-filename))

(define-exception-type &i/o-file-protection &i/o-filename
  make-i/o-file-protection-error i/o-file-protection-error?)

(define-exception-type &i/o-file-is-read-only &i/o-file-protection
  make-i/o-file-is-read-only-error i/o-file-is-read-only-error?)

(define-exception-type &i/o-file-already-exists &i/o-filename
  make-i/o-file-already-exists-error i/o-file-already-exists-error?)

(define-exception-type &i/o-file-does-not-exist &i/o-filename
  make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?)

(define-exception-type &i/o-port &i/o
  make-i/o-port-error i/o-port-error?
  (port i/o-error-port))

(define-exception-type &i/o-decoding &i/o-port
  make-i/o-decoding-error i/o-decoding-error?)

(define-exception-type &i/o-encoding &i/o-port
  make-i/o-encoding-error i/o-encoding-error?
  (char i/o-encoding-error-char))

(define (raise-with-cause errno . conditions)
  (raise-exception
   (apply make-exception
          (append conditions (list (make-exception-with-message (strerror errno)))))))

(define (with-file-conditions name thunk)
  "Call THUNK.  A system call that fails raises a condition about the file NAME."
  (catch 'system-error thunk
    (lambda failure
      (let* ((errno (system-error-errno failure))
             (make (cond ((eqv? errno ENOENT) make-i/o-file-does-not-exist-error)
                         ((eqv? errno EEXIST) make-i/o-file-already-exists-error)
                         ((eqv? errno EROFS) make-i/o-file-is-read-only-error)
                         ((eqv? errno EACCES) make-i/o-file-protection-error)
                         (else make-i/o-filename-error))))
        (raise-with-cause errno (make name))))))

(define (with-port-conditions port make-direction thunk)
  "Call THUNK.  A failure to convert text or to transfer it raises a condition
about PORT, the latter along with what MAKE-DIRECTION returns."
  (with-throw-handler #t thunk
    (lambda (key . args)
      (case key
        ((decoding-error) (raise-with-cause EILSEQ (make-i/o-decoding-error port)))
        ((encoding-error)
         (raise-with-cause EILSEQ (make-i/o-encoding-error port (car (last-pair args)))))
        ((system-error)
         (raise-with-cause (system-error-errno (cons key args))
                           (make-direction)
                           (make-i/o-port-error port)))))))
