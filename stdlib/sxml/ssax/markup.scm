;;; SSAX's readers of names, tokens and character data.
;;; A name is a symbol, or a pair of a prefix and a local part.  A token pairs a kind with a name.

(define-module (sxml ssax markup)
  #:use-module (sxml internal tokens)
  #:use-module (sxml ssax input-parse)
  #:export (current-ssax-error-port define-parsed-entity! reset-parsed-entity-definitions!
            ssax:handle-parsed-entity ssax:read-cdata-body ssax:read-char-data ssax:read-char-ref
            ssax:read-external-id ssax:read-markup-token ssax:read-NCName
            ssax:read-pi-body-as-string ssax:read-QName ssax:skip-internal-dtd ssax:skip-pi
            ssax:skip-S ssax:warn with-ssax-error-to-port))

(define current-ssax-error-port (make-parameter (current-error-port)))

(define (with-ssax-error-to-port port thunk)
  "Call THUNK, sending the parser's warnings to PORT."
  (parameterize ((current-ssax-error-port port)) (thunk)))

(define (ssax:warn _port . parts)
  (format (current-ssax-error-port) ";;; SSAX warning: ~{~a~}~%" parts))

(define (ssax:skip-S port)
  (skip-space port)
  (peek-char port))

(define (ssax:read-NCName port)
  (unless (name-start? (peek-char port))
    (reject port "XMLNS [4] for '" (peek-char port) "'"))
  (string->symbol
   (next-token-of (lambda (char) (and (name-char? char) (not (eqv? char #\:)) char)) port)))

(define (ssax:read-QName port)
  (let ((first (ssax:read-NCName port)))
    (if (accept port #\:) (cons first (ssax:read-NCName port)) first)))

(define (ssax:read-markup-token port)
  "Read the start of the markup at PORT, and return a token whose kind is START, END, PI, DECL,
CDSECT or COMMENT.  An end tag and a comment are read whole."
  (expect port "<")
  (cond ((accept port #\/)
         (let ((name (ssax:read-QName port)))
           (skip-space port)
           (expect port ">")
           (cons 'END name)))
        ((accept port #\?) (cons 'PI (ssax:read-NCName port)))
        ((not (accept port #\!)) (cons 'START (ssax:read-QName port)))
        ((accept port #\-) (expect port "-") (read-through port "-->") '(COMMENT . #f))
        ((accept port #\[) (expect port "CDATA[") '(CDSECT . #f))
        (else (cons 'DECL (ssax:read-NCName port)))))

(define (ssax:read-pi-body-as-string port)
  "Read the rest of a processing instruction, and return its text."
  (skip-space port)
  (read-through port "?>"))

(define (ssax:skip-pi port)
  (read-through port "?>"))

(define (ssax:skip-internal-dtd port)
  "Skip the rest of a doctype whose opening bracket has been read."
  (read-internal-subset port)
  (skip-space port)
  (expect port ">"))

(define (ssax:read-external-id port)
  "Read a SYSTEM or PUBLIC identifier, and return its system literal."
  (case (ssax:read-NCName port)
    ((SYSTEM) (read-literal port))
    ((PUBLIC) (read-literal port) (read-literal port))
    (else => (lambda (word) (reject port "expected SYSTEM or PUBLIC, but found " word)))))

(define (ssax:read-char-ref port)
  "Read what follows &#, and return its character as a string."
  (character-reference port))

(define (flush handler text seed)
  (if (string-null? text) seed (handler text "" seed)))

(define (ssax:read-cdata-body port handler seed)
  "Read the rest of a CDATA section, folding (HANDLER text more-text seed) over its pieces."
  (define (after-brackets seed)
    (cond ((accept port #\>) seed)
          ((accept port #\]) (after-brackets (handler "]" "" seed)))
          (else (next (handler "]]" "" seed)))))
  (define (next seed)
    (let ((text (next-token '() '(#\return #\newline #\] #\&) "reading CDATA" port)))
      (case (read-char port)
        ((#\newline) (next (handler text "\n" seed)))
        ((#\return) (accept port #\newline) (next (handler text "\n" seed)))
        ((#\]) (if (accept port #\])
                   (after-brackets (flush handler text seed))
                   (next (handler text "]" seed))))
        (else (let ((word (next-token-of (lambda (char) (and (name-start? char) char)) port)))
                (if (and (string=? word "gt") (accept port #\;))
                    (next (handler text ">" seed))
                    (next (handler word "" (handler text "&" seed)))))))))
  (next seed))

(define (ssax:read-char-data port expect-eof? handler seed)
  "Fold (HANDLER text more-text seed) over the text at PORT.  Return the seed and the token that
ended the text, which may be the end-of-file object if EXPECT-EOF? is true."
  (define stops `(#\< #\& #\return ,@(if expect-eof? '(*eof*) '())))
  (let loop ((seed seed))
    (let ((text (next-token '() stops "reading char data" port)))
      (cond ((accept port #\return) (accept port #\newline) (loop (handler text "\n" seed)))
            ((accept port #\&)
             (if (accept port #\#)
                 (loop (handler text (character-reference port) seed))
                 (let ((name (ssax:read-NCName port)))
                   (expect port ";")
                   (values (flush handler text seed) (cons 'ENTITY-REF name)))))
            ((eof-object? (peek-char port)) (values (flush handler text seed) (peek-char port)))
            (else (let* ((token (ssax:read-markup-token port))
                         (seed (flush handler text seed)))
                    (case (car token)
                      ((COMMENT) (loop seed))
                      ((CDSECT) (loop (ssax:read-cdata-body port handler seed)))
                      (else (values seed token)))))))))

;;; Entities

(define defined-entities '())

(define (define-parsed-entity! name text)
  "Have &NAME; stand for TEXT.  As in Guile, markup in it stays text."
  (set! defined-entities (acons name text defined-entities)))

(define (reset-parsed-entity-definitions!)
  "Forget what define-parsed-entity! defined."
  (set! defined-entities '()))

;; While an entity is being expanded, ENTITIES pairs its name with #f.
(define (ssax:handle-parsed-entity port name entities parse handler seed)
  (define (expand replacement)
    (let ((inner (cond ((string? replacement) (open-input-string replacement))
                       ((procedure? replacement) (replacement))
                       (else (reject port "[norecursion] broken for " name)))))
      (let ((result (parse inner (acons name #f entities) seed)))
        (close-port inner)
        result)))
  (cond ((assq name entities) => (compose expand cdr))
        ((or (assq-ref defined-entities name) (assq-ref standard-entities name))
         => (lambda (text) (handler text "" seed)))
        ((assq-ref entities '*DEFAULT*) => (lambda (find) (expand (find port name))))
        (else (reject port "[wf-entdeclared] broken for " name))))
