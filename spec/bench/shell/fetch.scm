;;; Makes 200 requests to the URL in the file "url".

(define url (string-trim-both (read-file "url")))

(display (apply + (map (lambda (n) (string-length (fetch/string url #:query `((n . ,n))))) (iota 200))))
(newline)
