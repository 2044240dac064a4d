;;; Queries over rows that are association lists, with the procedures of SRFI 1.

(use-modules (srfi srfi-1) (srfi srfi-26))

(define cities '("Leith" "Oban" "Wick" "Troon" "Ayr" "Largs" "Nairn" "Crail" "Elie" "Mallaig" "Ullapool"))
(define trades '(cooper chandler pilot rigger fisher clerk))

(define (make-row id)
  `((id . ,id)
    (city . ,(list-ref cities (modulo (* id 7) (length cities))))
    (trade . ,(list-ref trades (modulo (* id id) (length trades))))
    (age . ,(+ 18 (modulo (* id 13) 50)))
    (wage . ,(+ 200 (modulo (* id 37) 300)))))

(define (field name) (cut assq-ref <> name))

(define (group-by key rows)
  (fold (lambda (row groups)
          (let ((group (assoc (key row) groups)))
            (cond (group (set-cdr! group (cons row (cdr group)))
                         groups)
                  (else (acons (key row) (list row) groups)))))
        '()
        rows))

(define (with-rise row)
  (acons 'wage (+ 10 (cdr (assq 'wage row))) (alist-delete 'wage row eq?)))

(define (summary rows)
  (let ((older (map with-rise (remove (lambda (row) (< (assq-ref row 'age) 30)) rows))))
    (append-map (lambda (group)
                  (list (reduce + 0 (map (field 'wage) (cdr group)))
                        (length (delete-duplicates (map (field 'trade) (cdr group))))
                        (count (lambda (row) (memq (assq-ref row 'trade) '(pilot clerk))) (cdr group))))
                (append (group-by (field 'city) older)
                        (group-by (lambda (row) (list (assq-ref row 'trade) (odd? (assq-ref row 'id))))
                                  older)))))

(do ((i 0 (+ i 1))
     (total 0 (+ total (apply + (summary (list-tabulate 200 (lambda (n) (make-row (+ n i)))))))))
    ((= i (string->number (cadr (command-line))))
     (display total)
     (newline)))
