;;; Text on its way to wish and back.

(define-module (limpet tk wire)
  #:export (tcl-list split-fields))

(define plain-characters
  (char-set-union (char-set-intersection char-set:ascii char-set:letter+digit)
                  (string->char-set ".-_:/%")
                  (ucs-range->char-set #xa0 #xd800)
                  (ucs-range->char-set #xe000 #x110000)))

(define (escaped char)
  (cond ((char-set-contains? plain-characters char) (string char))
        ;; A byte that is not UTF-8.
        ((>= (char->integer char) #xd800) (string #\xfffd))
        (else (string-append "\\" (string-pad (number->string (char->integer char) 8) 3 #\0)))))

(define (tcl-word text)
  (cond ((string-null? text) "{}")
        ((string-every plain-characters text) text)
        (else (string-concatenate (map escaped (string->list text))))))

(define (tcl-list texts)
  "Return the Tcl list whose items are TEXTS, on one line.  Every character that means something
to Tcl is escaped, so even if the list is run as a command, its words stay as they are."
  (string-join (map tcl-word texts) " "))

(define (unescaped field)
  (let loop ((start 0) (parts '()))
    (let ((slash (string-index field #\\ start)))
      (if slash
          (loop (+ slash 2)
                (cons* (case (string-ref field (+ slash 1)) ((#\n) "\n") ((#\t) "\t") (else "\\"))
                       (substring field start slash)
                       parts))
          (string-concatenate-reverse parts (substring field start))))))

(define (split-fields line)
  "Return the fields of a LINE from wish."
  (map unescaped (string-split line #\tab)))
