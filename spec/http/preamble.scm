;;; What the cases of fetch share.  They load it with -l.

(define (url path) (string-append (getenv "HTTP") path))
(define (other path) (string-append (getenv "OTHER") path))
(define (secure path) (string-append (getenv "HTTPS") path))

;; The part at PATH of what the server says it was sent.
(define (sent path address . options)
  (apply json-ref (apply fetch/json address options) path))

(define (raw text)
  (url (string-append "/raw?text=" ((@ (web uri) uri-encode) text))))

;; The message of a fetch error, without its method and URL.
(define-syntax-rule (cause expression)
  (guard (e ((fetch-error? e)
             (let ((text (exception->string e)))
               (string-drop text (+ 2 (string-contains text ": "))))))
    expression
    'succeeded))

(define (descriptors)
  (length ((@ (ice-9 ftw) scandir) "/proc/self/fd")))
