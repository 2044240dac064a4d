;;; Going from one match of a regexp to the next.

(define-module (ice-9 internal match-fold)
  #:export (next-match fold-matches-from))

(define (next-match regexp s m flags)
  "Return the match of REGEXP in S after M, or #f.  It may touch M only if it is
not empty."
  (let* ((span (vector-ref m 1))
         (end (cdr span))
         (search (lambda (start)
                   (and (<= start (string-length s))
                        (regexp-exec regexp s start (logior flags regexp/notbol)))))
         (next (search (if (= end (car span)) (+ end 1) end))))
    (if (and next (= (cdr (vector-ref next 1)) end))
        (search (+ end 1))
        next)))

(define (fold-matches-from start regexp s init proc flags)
  "Fold (PROC match state) over the matches of REGEXP in S from START on."
  (let loop ((m (regexp-exec regexp s start flags)) (state init))
    (if m
        (let ((state (proc m state)))
          (loop (next-match regexp s m flags) state))
        state)))
