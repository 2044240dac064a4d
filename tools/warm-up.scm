;;; Run while the pack is made.  The parts of the interpreter that this uses are
;;; stored compiled, so it should do what most scripts do, and little else.

(use-modules ((srfi srfi-1) #:select (count fold)))

(define-syntax-rule (swap! a b)
  (let ((old a)) (set! a b) (set! b old)))

(define* (count-up limit #:optional (step 1))
  (let loop ((i 0) (seen '()))
    (cond ((>= i limit) (reverse seen))
          ((or (even? i) (and (> i 2) (odd? i))) (loop (+ i step) (cons i seen)))
          (else (loop (+ i step) seen)))))

(define (describe items)
  (define (label item)
    (case item
      ((0) "none")
      (else (string-append "item " (number->string item)))))
  (let* ((labels (map label items))
         (first (car labels))
         (last `(,first ,@labels)))
    (swap! first last)
    (do ((rest labels (cdr rest))) ((null? rest) first)
      (unless (string? (car rest))
        (display (car rest))))))

(when (describe (count-up 5))
  (call-with-output-string (lambda (port) (write 'done port))))

(run (true ,(run/line (echo word))) (> /dev/null))

(define (summarize line)
  (match (string-split (string-trim-both line) #\space)
    ((name . rest) (format #f "~a ~5d ~s~%" name (length rest) rest))
    (_ (error "no fields" line))))

(let ((table (make-hash-table))
      (line (call-with-input-string "a b\n" read-line)))
  (hash-set! table line (match:substring (string-match "[a-z]+" (summarize line))))
  (for-each (lambda (key) (hash-ref table key))
            (sort (filter string? (list line "c")) string<?))
  (catch #t (lambda () (open-input-file "")) list)
  (when (file-exists? (dirname (car (command-line))))
    (run (true))
    (run/strings (| (echo ,line) (cat)))))

(define-record-type <size> (make-size name bytes) size? (name size-name) (bytes size-bytes))

(let* ((found (string-match "^([^ ]+) +([0-9.]+)$" (run/line (cat) (<< "a 1.5"))))
       (size (make-size (match:substring found 1) (string->number (match:substring found 2)))))
  (match (assq 'size `((size . ,size)))
    (('size . (? size? size))
     (format #f "~8a ~,1f byte~:p~%" (size-name size) (/ (size-bytes size) 2)))))

(with-output-to-file "/dev/null"
  (lambda ()
    (for-each (lambda (load)
                (display (if (> load 1) "busy" 'idle))
                (newline)
                (format #t "~a of ~s~%" (count odd? '(1 2)) (fold + 0 (list load 2))))
              '(0.5 2))))
