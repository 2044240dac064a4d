;;; limpet man-page.scm LIMPET TEMPLATE prints the man page, whose options are
;;; those that LIMPET --help lists.

(define-values (limpet template) (apply values (cdr (command-line))))

(define (escaped text)
  (string-append "\\&"
                 (string-concatenate
                  (map (lambda (char)
                         (case char ((#\\) "\\e") ((#\-) "\\-") (else (string char))))
                       (string->list text)))))

;; A line of the help is a title, a switch, its description, or the last two.
(define (print-help-line line)
  (let ((row (string-match "^  ([^ ]+( [^ ]+)*)?(  +(.*))?$" line)))
    (cond (row
           (when (match:substring row 1)
             (format #t ".TP~%.B ~a~%" (escaped (match:substring row 1))))
           (when (match:substring row 4)
             (format #t "~a~%" (escaped (match:substring row 4)))))
          ((not (string-null? line))
           (format #t ".PP~%~a~%" (escaped line))))))

(for-each
 (lambda (line)
   (cond ((string=? line "@OPTIONS@")
          (for-each print-help-line (member "" (run/strings (,limpet --help)))))
         ((string-match "@VERSION@" line)
          => (lambda (found)
               (format #t "~a~a~a~%" (match:prefix found) (run/line (,limpet --version))
                       (match:suffix found))))
         (else (write-line line))))
 (call-with-input-file template port->string-list))
