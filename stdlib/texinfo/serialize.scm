;;; From stexi back to Texinfo.

(define-module (texinfo serialize)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (drop-while))
  #:use-module (texinfo internal commands)
  #:use-module (texinfo string-utils)
  #:export (stexi->texi))

(define (serialize-all nodes)
  (string-concatenate (map stexi->texi nodes)))

(define (line text)
  (if (string-suffix? "\n" text) text (string-append text "\n")))

(define (part node name)
  (serialize-all (or (argument node name) '())))

(define (listed node separator)
  "Return the arguments of NODE in their order, without any empty ones at the end."
  (let ((parts (match (command-parameters (car node))
                 ((? symbol? name) (map stexi->texi (or (argument node name) '())))
                 (names (map (lambda (name) (part node name)) (delq #:opt names))))))
    (string-join (reverse (drop-while string-null? (reverse parts))) separator)))

(define (words node)
  (let loop ((names (command-parameters (car node))))
    (match names
      (() '())
      ((name . others)
       (let ((word (part node name)))
         (cons (if (string-index word #\space) (string-append "{" word "}") word) (loop others))))
      (name (delete "" (list (part node name)))))))

(define (stexi->texi node)
  "Return the Texinfo text of the stexi tree NODE."
  (define (body)
    (serialize-all (node-body node)))
  (define (command-line text)
    (format #f "@~a ~a~%" (car node) text))
  (define (environment arguments text)
    (format #f "~a~a@end ~a~%~%"
            (command-line arguments) (if (string-null? text) "" (line text)) (car node)))
  (match node
    ((? string?) (escape-special-chars node "@{}" #\@))
    (('texinfo . _)
     (format #f "\\input texinfo   @c -*-texinfo-*-~%@c %**start of header~%~
                 ~@[@setfilename ~a~%~]@settitle ~a~%@c %**end of header~%~%~a@bye~%"
             (and (argument node 'filename) (part node 'filename)) (part node 'title) (body)))
    (('*braces* . _) (string-append "@{" (body) "@}"))
    (('verbatim . _) (environment "" (node-text (node-body node))))
    ((command . _)
     (case (command-type command)
       ((FRAGMENT) (format #f "~%@c %start of fragment~%~%~a~%@c %end of fragment~%" (body)))
       ((PARAGRAPH) (string-append (fill-string (body) #:line-width 72 #:break-long-words? #f) "\n\n"))
       ((EMPTY-COMMAND) (format #f "@~a " command))
       ((INLINE-TEXT) (format #f "@~a{~a}" command (body)))
       ((INLINE-ARGS INLINE-TEXT-ARGS) (format #f "@~a{~a}" command (listed node ",")))
       ((EOL-ARGS) (command-line (listed node ", ")))
       ((EOL-TEXT) (command-line (body)))
       ((EOL-TEXT-ARGS INDEX) (command-line (string-join (words node))))
       ((ENVIRON) (environment (string-join (words node)) (body)))
       ((TABLE-ENVIRON)
        (environment (match (node-arguments node)
                       (((_ (mark))) (format #f "@~a" mark))
                       (((_ text)) text)
                       (() ""))
                     (body)))
       ((ITEM) (string-append "@item\n" (body)))
       ((ENTRY) (format #f "@item ~a~%~a" (part node 'heading) (body)))
       (else (error "Unknown Texinfo command:" command))))))
