;;; The names of Unicode's characters.  As in Guile they come from the system's libunistring,
;;; which is loaded when a name is first needed.

(define-module (ice-9 unicode)
  #:use-module ((rnrs bytevectors) #:select (make-bytevector))
  #:use-module (system foreign)
  #:use-module (system foreign-library)
  #:export (char->formal-name formal-name->char))

(define unistring
  (delay (or (or-map (lambda (name) (false-if-exception (load-foreign-library name)))
                     '("libunistring.so.5" "libunistring.so.2" "libunistring.so"))
             (error "the names of characters need libunistring, which is not installed"))))

(define (function name result . parameters)
  (delay (foreign-library-function (force unistring) name
                                   #:return-type result #:arg-types parameters)))

(define name-of (function "unicode_character_name" '* uint32 '*))
(define code-of (function "unicode_name_character" uint32 '*))

;; libunistring's UNINAME_MAX.
(define longest-name 256)

(define (char->formal-name char)
  "Return the name that Unicode gives CHAR, or #f if it has none."
  (let ((buffer (bytevector->pointer (make-bytevector longest-name 0))))
    (and (not (null-pointer? ((force name-of) (char->integer char) buffer)))
         (pointer->string buffer))))

(define (formal-name->char name)
  "Return the character that Unicode calls NAME, or #f."
  (and (not (string-index name #\nul))
       (let ((code ((force code-of) (string->pointer name))))
         (and (not (= code #xffff)) (integer->char code)))))
