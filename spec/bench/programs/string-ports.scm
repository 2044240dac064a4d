;;; Writes data and text to string ports, and reads them back by datum, by line and by character.

(use-modules (ice-9 rdelim))

(define (entry n)
  `(entry (id ,n) (name ,(format #f "item \"~a\"" n)) (weight ,(/ n 8.0)) (tags red #\x #(1 2 3))))

(define (read-all reader text)
  (call-with-input-string text
    (lambda (port)
      (let loop ((items '()))
        (let ((item (reader port)))
          (if (eof-object? item)
              (reverse items)
              (loop (cons item items))))))))

(define (escape text)
  (call-with-output-string
    (lambda (port)
      (string-for-each (lambda (char)
                         (case char
                           ((#\") (display "&quot;" port))
                           (else (write-char char port))))
                       text))))

(define (round-trip n)
  (let* ((entries (map entry (iota 20 n)))
         (text (with-output-to-string
                 (lambda ()
                   (for-each (lambda (entry) (write entry) (newline)) entries)))))
    (unless (equal? entries (read-all read text))
      (error "the data changed" text))
    (+ (length (read-all read-line text))
       (length (read-all read-char (escape text))))))

(display (apply + (map round-trip (iota (string->number (cadr (command-line)))))))
(newline)
