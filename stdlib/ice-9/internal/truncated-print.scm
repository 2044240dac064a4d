;;; Printing as much of a datum as fits on one line.

(define-module (ice-9 internal truncated-print)
  #:export (truncated-print))

(define* (truncated-print obj #:optional port*
                          #:key (port (or port* (current-output-port)))
                          (width 79) display? breadth-first?)
  "Write OBJ on PORT in at most WIDTH columns, with # or an ellipsis for what is
left out.  If BREADTH-FIRST?, the items of a sequence share the room equally."
  (define ellipsis
    (if (string-prefix-ci? "UTF" (port-encoding port)) "…" "..."))
  (define dots (string-length ellipsis))

  (define (share room count)
    (if breadth-first? (max 1 (- (quotient (+ room 1) count) 1)) room))

  ;; Each procedure below returns a text of at most ROOM columns.
  (define (datum obj room)
    (cond ((pair? obj) (if (list? obj) (sequence "" obj room datum) (dotted obj room)))
          ((vector? obj) (sequence "#" (vector->list obj) room datum))
          ((bitvector? obj) (shortened (object->string obj) "#*" "" room))
          ((and (array? obj) (not (string? obj))) (array obj room))
          (else (atom obj room))))

  (define (sequence prefix items room item)
    (let ((inside (- room (string-length prefix) 2)))
      (if (< inside dots)
          "#"
          (string-append prefix "(" (string-join (row items (length items) inside item)) ")"))))

  ;; An item is shown only if an ellipsis for the others would still fit.
  (define (row items count room item)
    (cond ((zero? count) '())
          ((and (= count 1) (> room 1)) (list (item (car items) room)))
          ((<= room (+ dots 1)) (list ellipsis))
          (else
           (let* ((most (- room dots 1))
                  (text (item (car items) (min most (share room count)))))
             (cons text (row (cdr items) (- count 1) (- room (string-length text) 1) item))))))

  ;; Likewise, room is kept for " . #".
  (define (dotted pair room)
    (define (tail rest room)
      (cond ((not (pair? rest)) (list "." (datum rest (- room 2))))
            ((<= room 4) '("." "#"))
            (else
             (let ((text (datum (car rest) (share (- room 4) 2))))
               (cons text (tail (cdr rest) (- room (string-length text) 1)))))))
    (if (< room 7)
        "#"
        (string-append "(" (string-join (tail pair (- room 2))) ")")))

  (define (array obj room)
    (define (rows rank)
      (if (<= rank 1)
          datum
          (lambda (items room) (sequence "" items room (rows (- rank 1))))))
    (let* ((text (object->string obj))
           (prefix (substring text 0 (string-index text #\()))
           (inside (- room (string-length prefix) 2)))
      (cond ((positive? (array-rank obj))
             (sequence prefix (array->list obj) room (rows (array-rank obj))))
            ((positive? inside)
             (string-append prefix "(" (datum (array-ref obj) inside) ")"))
            (else "#"))))

  (define (atom obj room)
    (let ((text (object->string obj (if display? display write))))
      (cond ((<= (string-length text) room) text)
            ((string? obj) (if display? (shortened text "" "" room) (shortened text "\"" "\"" room)))
            ((string-prefix? "#<" text) (shortened text "#<" ">" room))
            (else "#"))))

  (define (shortened text opener closer room)
    (let ((kept (- room dots (string-length closer))))
      (cond ((<= (string-length text) room) text)
            ((< kept (string-length opener)) "#")
            (else (string-append (substring text 0 kept) ellipsis closer)))))

  (unless (positive? width)
    (error "truncated-print: the width must be positive:" width))
  (display (datum obj width) port))
