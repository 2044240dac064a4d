;;; A small language with braces and infix operators: its scanner, parser, constant folder and code generator, and
;;; the stack machine that runs the code.

(use-modules (ice-9 match) (srfi srfi-1) (srfi srfi-9))

;;; Scanning

(define-record-type <token>
  (make-token kind value line)
  token?
  (kind token-kind)
  (value token-value)
  (line token-line))

(define reserved '("function" "var" "if" "else" "while" "return"))

(define (scan source)
  (define end (string-length source))
  (define (skip wanted? i)
    (if (and (< i end) (wanted? (string-ref source i))) (skip wanted? (+ i 1)) i))
  (define (word-char? char)
    (or (char-alphabetic? char) (char-numeric? char) (char=? char #\_)))
  (let loop ((i 0) (line 1) (tokens '()))
    (define (emit kind convert next)
      (loop next line (cons (make-token kind (convert (substring source i next)) line) tokens)))
    (if (= i end)
        (reverse (cons (make-token 'end #f line) tokens))
        (let ((char (string-ref source i)))
          (cond ((char=? char #\newline) (loop (+ i 1) (+ line 1) tokens))
                ((char-whitespace? char) (loop (+ i 1) line tokens))
                ((char=? char #\#) (loop (or (string-index source #\newline i) end) line tokens))
                ((char-numeric? char) (emit 'number string->number (skip char-numeric? i)))
                ((word-char? char)
                 (let ((next (skip word-char? i)))
                   (if (member (substring source i next) reserved)
                       (emit 'mark identity next)
                       (emit 'name string->symbol next))))
                ((and (memv char '(#\< #\= #\!)) (char=? (string-ref source (+ i 1)) #\=))
                 (emit 'mark identity (+ i 2)))
                (else (emit 'mark identity (+ i 1))))))))

;;; Parsing

;; The spelling, the precedence and the meaning.
(define operators
  (let ((test (lambda (holds?) (lambda (a b) (if (holds? a b) 1 0)))))
    `(("==" 1 ,(test =)) ("!=" 1 ,(test (negate =))) ("<" 2 ,(test <)) ("<=" 2 ,(test <=))
      ("+" 3 ,+) ("-" 3 ,-) ("*" 4 ,*) ("/" 4 ,quotient) ("%" 4 ,remainder))))

(define (parse tokens)
  (define (next!)
    (let ((token (car tokens)))
      (set! tokens (cdr tokens))
      (token-value token)))
  (define (at? kind) (eq? (token-kind (car tokens)) kind))
  (define (accept! mark)
    (and (at? 'mark) (string=? (token-value (car tokens)) mark) (next!)))
  (define (fail wanted)
    (error (format #f "line ~a: expected ~a" (token-line (car tokens)) wanted)))
  (define (expect! mark) (or (accept! mark) (fail mark)))
  (define (name!) (if (at? 'name) (next!) (fail "a name")))
  (define (ending mark result) (expect! mark) result)

  (define (separated item!)
    (if (accept! ")")
        '()
        (let loop ((items (list (item!))))
          (if (accept! ",")
              (loop (cons (item!) items))
              (ending ")" (reverse items))))))

  (define (operand!)
    (cond ((at? 'number) (next!))
          ((accept! "(") (ending ")" (expression!)))
          ((accept! "-") `(binary ,- 0 ,(operand!)))
          (else (let ((name (name!)))
                  (if (accept! "(") `(call ,name ,@(separated expression!)) name)))))

  (define* (expression! #:optional (weakest 1))
    (let loop ((left (operand!)))
      (match (and (at? 'mark) (assoc (token-value (car tokens)) operators))
        ((_ (? (lambda (level) (>= level weakest)) level) meaning)
         (next!)
         (loop `(binary ,meaning ,left ,(expression! (+ level 1)))))
        (_ left))))

  (define (block!)
    (expect! "{")
    (let loop ((statements '()))
      (if (accept! "}")
          `(block ,@(reverse statements))
          (loop (cons (statement!) statements)))))

  (define (assignment! kind)
    (let ((name (name!)))
      (expect! "=")
      (ending ";" (list kind name (expression!)))))

  (define (statement!)
    (cond ((accept! "var") (assignment! 'declare))
          ((accept! "return") (ending ";" `(return ,(expression!))))
          ((accept! "while") (let ((test (expression!))) `(while ,test ,(block!))))
          ((accept! "if")
           (let* ((test (expression!))
                  (then (block!)))
             `(if ,test ,then ,(if (accept! "else") (block!) '(block)))))
          (else (assignment! 'assign))))

  (let loop ((functions '()))
    (if (at? 'end)
        (reverse functions)
        (let* ((name (begin (expect! "function") (name!)))
               (parameters (begin (expect! "(") (separated name!))))
          (loop (cons (list name parameters (block!)) functions))))))

;;; Folding constants

(define (fold-constants tree)
  (match (if (pair? tree) (map fold-constants tree) tree)
    (('binary meaning (? number? a) (? number? b)) (meaning a b))
    (('if (? number? test) then otherwise) (if (zero? test) otherwise then))
    (other other)))

;;; Generating code

(define (declared tree)
  (match tree
    (('declare name _) (list name))
    ((? pair?) (append-map declared tree))
    (_ '())))

(define (generate-function name parameters body)
  (define locals (delete-duplicates (append parameters (declared body))))
  (define (slot name)
    (or (list-index (lambda (local) (eq? local name)) locals)
        (error "undeclared variable:" name)))
  (define (generate tree)
    (match tree
      ((? number?) `((push ,tree)))
      ((? symbol?) `((load ,(slot tree))))
      (('binary meaning a b) `(,@(generate a) ,@(generate b) (operate ,meaning)))
      (('call name . arguments) `(,@(append-map generate arguments) (call ,name)))
      (((or 'declare 'assign) name value) `(,@(generate value) (store ,(slot name))))
      (('return value) `(,@(generate value) (return #f)))
      (('block . statements) (append-map generate statements))
      (('if test then otherwise)
       (let ((other (make-symbol "else")) (done (make-symbol "done")))
         `(,@(generate test) (unless ,other) ,@(generate then) (jump ,done)
           ,other ,@(generate otherwise) ,done)))
      (('while test body)
       (let ((top (make-symbol "top")) (done (make-symbol "done")))
         `(,top ,@(generate test) (unless ,done) ,@(generate body) (jump ,top) ,done)))))
  `(,name (enter ,(cons (length parameters) (length locals))) ,@(generate body) (push 0) (return #f)))

(define (assemble items)
  (let ((addresses (make-hash-table)))
    (fold (lambda (item address)
            (cond ((symbol? item) (hashq-set! addresses item address) address)
                  (else (+ address 1))))
          0 items)
    (list->vector
     (map (match-lambda
            ((operation (? symbol? label)) (cons operation (hashq-ref addresses label)))
            ((operation operand) (cons operation operand)))
          (remove symbol? items)))))

(define (translate source)
  (assemble `((call main) (halt #f)
              ,@(append-map (lambda (function) (apply generate-function function))
                            (fold-constants (parse (scan source)))))))

;;; Running it

(define (execute code argument)
  (let step ((pc 0) (stack (list argument)) (frame #f) (callers '()))
    (let ((operand (cdr (vector-ref code pc)))
          (next (+ pc 1)))
      (case (car (vector-ref code pc))
        ((push) (step next (cons operand stack) frame callers))
        ((load) (step next (cons (vector-ref frame operand) stack) frame callers))
        ((store)
         (vector-set! frame operand (car stack))
         (step next (cdr stack) frame callers))
        ((operate) (step next (cons (operand (cadr stack) (car stack)) (cddr stack)) frame callers))
        ((jump) (step operand stack frame callers))
        ((unless) (step (if (zero? (car stack)) operand next) (cdr stack) frame callers))
        ((call) (step operand stack frame (acons next frame callers)))
        ((enter)
         (let ((frame (make-vector (cdr operand) 0)))
           (do ((i (- (car operand) 1) (- i 1))
                (stack stack (cdr stack)))
               ((negative? i) (step next stack frame callers))
             (vector-set! frame i (car stack)))))
        ((return) (step (caar callers) stack (cdar callers) (cdr callers)))
        ((halt) (car stack))))))

(define source "
# The greatest common divisor.
function gcd(a, b) {
  while b != 0 { var rest = a % b; a = b; b = rest; }
  return a;
}

function is_prime(n) {
  var divisor = 2;
  while divisor * divisor <= n {
    if n % divisor == 0 { return 0; }
    divisor = divisor + 1;
  }
  return 1;
}

function choose(n, k) {
  if k * (n - k) == 0 { return 1; } else { return choose(n - 1, k - 1) + choose(n - 1, k); }
}

function main(seed) {
  var total = -(60 * 60 * 24) + choose(8, 4);
  var n = seed;
  if 1 < 2 { total = total + 86400; }
  while n < seed + 4 * 10 {
    total = total + is_prime(n) * n + gcd(n, 2 * 3 * 5 * 7) / 2;
    n = n + 1;
  }
  return total;
}
")

(do ((seed 0 (+ seed 1))
     (total 0 (+ total (execute (translate source) seed))))
    ((= seed (string->number (cadr (command-line))))
     (display total)
     (newline)))
