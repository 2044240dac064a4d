;;; Making an LALR(1) parser's tables.
;;;
;;; A rule is (nonterminal precedence symbol ...), and rule 0 is the start rule.  An item pairs a
;;; rule's number with the number of its symbols that have been seen.  A set of terminals is an
;;; integer with a bit for each.

(define-module (system base lalr tables)
  #:use-module (ice-9 match)
  #:use-module ((srfi srfi-1) #:select (append-map count delete-duplicates every filter-map fold))
  #:use-module (srfi srfi-9)
  #:export (make-tables))

(define-record-type state
  (make-state number kernel lookaheads moves reductions)
  state?
  (number state-number)
  (kernel state-kernel)
  ;; A table from each item of the kernel to its set.
  (lookaheads state-lookaheads)
  ;; Pairs of a symbol and a state's number.
  (moves state-moves set-state-moves!)
  ;; Pairs of a rule's number and a set.
  (reductions state-reductions set-state-reductions!))

(define (add-to-set! table key set)
  "Add SET to the one that TABLE has for KEY.  Return true if KEY or any member is new."
  (let* ((old (hash-ref table key))
         (new (logior (or old 0) set)))
    (hash-set! table key new)
    (not (eqv? old new))))

(define (first-finder terminals rules)
  "Return a procedure that gives the terminals that can start some symbols, when those of a set
follow them."
  (define firsts (make-hash-table))
  (define nullable (make-hash-table))
  (define (first-of symbols following)
    (match symbols
      (() following)
      ((symbol . others)
       (logior (hash-ref firsts symbol 0)
               (if (hash-ref nullable symbol) (first-of others following) 0)))))
  (define (learn! rule)
    (match rule
      ((name _ . symbols)
       (or (add-to-set! firsts name (first-of symbols 0))
           (and (every (lambda (symbol) (hash-ref nullable symbol)) symbols)
                (add-to-set! nullable name 1))))))
  (for-each (lambda (terminal bit) (hash-set! firsts terminal (ash 1 bit)))
            terminals
            (iota (length terminals)))
  (while (positive? (count learn! rules)))
  first-of)

(define (item<? a b)
  (if (= (car a) (car b)) (< (cdr a) (cdr b)) (< (car a) (car b))))

(define (make-states terminals rules)
  "Return the states in the order of their numbers.  A state is visited again whenever the
lookaheads of its kernel grow."
  (define first-of (first-finder terminals rules))
  (define numbered (list->vector rules))
  (define rules-of (make-hash-table))
  (define by-kernel (make-hash-table))
  (define states '())
  (define waiting '())
  (define (unseen item)
    (list-tail (cddr (vector-ref numbered (car item))) (cdr item)))
  (define (closure state)
    (define sets (make-hash-table))
    (define (add! item set)
      (when (add-to-set! sets item set)
        (match (unseen item)
          (() #t)
          ((next . others)
           (let ((following (first-of others set)))
             (for-each (lambda (rule) (add! (cons rule 0) following))
                       (hash-ref rules-of next '())))))))
    (hash-for-each add! (state-lookaheads state))
    (sort (hash-map->list cons sets) (lambda (a b) (item<? (car a) (car b)))))
  (define (reach! entries)
    (let* ((kernel (map car entries))
           (state (or (hash-ref by-kernel kernel)
                      (let ((new (make-state (length states) kernel (make-hash-table) '() '())))
                        (hash-set! by-kernel kernel new)
                        (set! states (cons new states))
                        new)))
           (grown (count (match-lambda ((item . set) (add-to-set! (state-lookaheads state) item set)))
                         entries)))
      (unless (or (zero? grown) (memq state waiting))
        (set! waiting (cons state waiting)))
      (state-number state)))
  (define (visit! state)
    (define successors (make-hash-table))
    (set-state-reductions! state '())
    (for-each (match-lambda
                (((and item (rule . seen)) . set)
                 (match (unseen item)
                   (() (set-state-reductions! state (acons rule set (state-reductions state))))
                   ((next . _)
                    (hash-set! successors next
                               (acons (cons rule (+ seen 1)) set (hash-ref successors next '())))))))
              (reverse (closure state)))
    (set-state-moves! state
                      (hash-map->list (lambda (symbol entries) (cons symbol (reach! entries)))
                                      successors)))
  (for-each (lambda (rule number)
              (hash-set! rules-of (car rule) (cons number (hash-ref rules-of (car rule) '()))))
            rules
            (iota (length rules)))
  (reach! '(((0 . 0) . 0)))
  (while (pair? waiting)
    (let ((round (reverse waiting)))
      (set! waiting '())
      (for-each visit! round)))
  (reverse states))

(define (preference rule-level terminal-precedence)
  "Return shift or reduce, whichever the precedences choose, or #f if they do not."
  (match (or terminal-precedence '(0 . #f))
    ((level . associativity)
     (cond ((> level rule-level) 'shift)
           ((< level rule-level) 'reduce)
           (else (case associativity ((left:) 'reduce) ((right:) 'shift) (else #f)))))))

(define (commonest-reduction entries)
  (let ((reductions (filter negative? (map cadr entries))))
    (define (uses action)
      (count (lambda (other) (= other action)) reductions))
    (fold (lambda (action best) (if (and best (>= (uses best) (uses action))) best action))
          #f
          (delete-duplicates reductions))))

(define (make-tables terminals precedences rules generalized? on-conflict)
  "Return a vector with a list for each state: its default reduction or #f, its gotos, and an
entry (terminal action ...) for each other terminal.  An action is a state to shift to, or the
negated number of a rule to reduce by.  Only if GENERALIZED? may a terminal have several.
ON-CONFLICT gets a description of each conflict that PRECEDENCES do not settle."
  (define (actions state terminal bit)
    (let* ((shift (assq-ref (state-moves state) terminal))
           (reducible (filter-map (match-lambda ((rule . set) (and (logbit? bit set) rule)))
                                  (state-reductions state)))
           (choice (and shift
                        (pair? reducible)
                        (preference (cadr (list-ref rules (car reducible)))
                                    (assq-ref precedences terminal))))
           (reductions (map - reducible))
           (shifts (if (and shift (not (eq? choice 'reduce))) (list shift) '())))
      (define (conflict kind)
        (on-conflict (format #f "~a conflict on ~a, in the rule for ~a"
                             kind terminal (car (list-ref rules (car reducible))))))
      (when (> (length reducible) 1) (conflict "Reduce/Reduce"))
      (when (and shift (pair? reducible) (not choice)) (conflict "Shift/Reduce"))
      (cond (generalized? (append reductions shifts))
            ((or (pair? shifts) (null? reductions)) shifts)
            (else (list (car reductions))))))
  (define (row state)
    (let* ((entries (append-map (lambda (terminal bit)
                                  (match (actions state terminal bit)
                                    (() '())
                                    (found (list (cons terminal found)))))
                                terminals
                                (iota (length terminals))))
           (default (and (not generalized?) (commonest-reduction entries))))
      (cons* default
             (filter (lambda (move) (not (memq (car move) terminals))) (state-moves state))
             (filter (lambda (entry) (not (eqv? (cadr entry) default))) entries))))
  (list->vector (map row (make-states terminals rules))))
