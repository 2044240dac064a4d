;;; YAML from a command, and changing a YAML file.

(define-module (limpet yaml)
  #:use-module (limpet process)
  #:use-module (limpet whole-files)
  #:export (run/yaml yaml-edit-file))

(define-syntax-rule (run/yaml . epf)
  "Run a command and return the one YAML document that it prints."
  (yaml-read (run/string . epf)))

(define* (yaml-edit-file file proc #:key encoding)
  "Replace each document in FILE with what PROC returns for it.  Comments, the order of keys
and the quoting of what has not changed are kept.  The file is written as `edit-file'
writes it, and the result is #t if it changed."
  (define (revised document)
    (if (eq? document 'null) document (proc document)))
  (edit-file file
             (lambda (text)
               (let ((documents (%yaml-documents text file)))
                 (%yaml-edited text file
                               (if (member documents '(() (null)))
                                   (list (proc 'null))
                                   (map-in-order revised documents)))))
             #:encoding encoding))
