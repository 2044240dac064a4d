;;; The wish process: starting it, asking it things, and running the callbacks that it asks for.

(define-module (limpet tk connection)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (ice-9 match)
  #:use-module ((ice-9 rdelim) #:select (read-line))
  #:use-module ((ice-9 threads) #:select (current-thread))
  #:use-module ((guile internal failure) #:select (report-exception))
  #:use-module ((limpet clean-ups) #:select (at-exit))
  #:use-module ((limpet dry-runs) #:select (dry-run?))
  #:use-module (limpet tk server)
  #:use-module (limpet tk wire)
  #:use-module ((scsh notation) #:select (&))
  #:use-module ((scsh processes) #:select (wait wait/poll proc:pid))
  #:export (tk-error current-wish open-wish request add-callback! remove-callback! run-main-loop watch-port!))

(define-record-type <wish>
  (make-wish process requests spare answers owner thread count replies callbacks watches)
  wish?
  (process wish-process)
  (requests wish-requests)
  ;; The reading end of that pipe.  While the script holds it, the end of wish cannot bring a SIGPIPE.
  (spare wish-spare)
  (answers wish-answers)
  (owner wish-owner)
  (thread wish-thread)
  ;; The last number that was given to a request or a callback.
  (count wish-count set-wish-count!)
  ;; For the number of each request that is awaited: #f, and then its answer.
  (replies wish-replies)
  (callbacks wish-callbacks)
  ;; Pairs of a port and of the procedure to call when it can be read.
  (watches wish-watches set-wish-watches!))

(define (tk-error message . arguments)
  (scm-error 'tk-error #f message arguments #f))

(set-exception-printer! 'tk-error
                        (lambda (port key arguments default-printer)
                          (apply simple-format port (second arguments) (third arguments))))

;;; Starting and ending

(define the-wish #f)

(define (find-wish)
  (let ((folders (parse-path (or (getenv "PATH") "/bin:/usr/bin"))))
    (or (any (lambda (name) (search-path folders name)) '("wish" "wish8.6"))
        (tk-error "Tk is not installed: there is no wish on the PATH.  Install the package tk, as with ~S or ~S"
                  "apt install tk" "dnf install tk"))))

(define (start-wish)
  (match (list (find-wish) (pipe) (pipe))
    ((program (spare . requests) (answers . output))
     (let ((process (parameterize ((dry-run? #f)) (& (,program) (= 0 ,spare) (= 1 ,output)))))
       (close-port output)
       (for-each (lambda (port) (set-port-encoding! port "UTF-8")) (list requests answers))
       (make-wish process requests spare answers (getpid) (current-thread) 1
                  (make-hash-table) (make-hash-table) '())))))

(define (closed? wish)
  (port-closed? (wish-answers wish)))

(define (close-wish! wish)
  (unless (closed? wish)
    (for-each close-port (list (wish-answers wish) (wish-requests wish) (wish-spare wish)))
    (when (= (wish-owner wish) (getpid))
      (unless (wait (wish-process wish) wait/poll)
        (kill (proc:pid (wish-process wish)) SIGKILL)
        (wait (wish-process wish))))))

(define (open-wish)
  "Return this process's wish, or #f if it has none."
  (when (and the-wish (not (= (wish-owner the-wish) (getpid))))
    (close-wish! the-wish))
  (and the-wish (not (closed? the-wish)) the-wish))

(define (current-wish)
  "Return this process's wish, which is started if need be."
  (or (open-wish)
      (let ((wish (start-wish)))
        (set! the-wish wish)
        (at-exit (lambda () (close-wish! wish)))
        (display server-program (wish-requests wish))
        (force-output (wish-requests wish))
        (unless (string-prefix? "\x01ok" (match (read-line (wish-answers wish)) ((? string? line) line) (_ "")))
          (close-wish! wish)
          (tk-error "Tk could not open a window on the display ~S" (or (getenv "DISPLAY") "")))
        (request wish (list "wm" "title" "." (basename (car (command-line)) ".scm")))
        wish)))

(define (lose-wish! wish)
  (close-wish! wish)
  (tk-error "wish has ended unexpectedly"))

;;; Requests

(define (next-number! wish)
  (set-wish-count! wish (+ (wish-count wish) 1))
  (wish-count wish))

;; The number 0 asks for no answer.
(define (send wish number words)
  (when (wait (wish-process wish) wait/poll)
    (lose-wish! wish))
  (let ((line (string-append (tcl-list (cons (number->string number) words)) "\n")))
    (display line (wish-requests wish))
    (force-output (wish-requests wish))))

(define (receive! wish)
  (let* ((line (read-line (wish-answers wish)))
         (mark (if (eof-object? line) (lose-wish! wish) (string-index line #\x01))))
    (unless (eqv? mark 0)
      (display (if mark (string-take line mark) (string-append line "\n"))))
    (match (if mark (split-fields (string-drop line (+ mark 1))) '())
      (("call" number callback . arguments) (run-callback wish number (string->number callback) arguments))
      ((status (= string->number number) text)
       ;; An answer to a request that was abandoned is dropped.
       (and=> (hashv-get-handle (wish-replies wish) number)
              (lambda (handle) (set-cdr! handle (cons status text)))))
      (_ #f))))

(define (check-usable wish)
  (cond ((not (= (wish-owner wish) (getpid))) (tk-error "that window belongs to another process"))
        ((closed? wish) (tk-error "the main window has been closed"))
        ((not (eq? (wish-thread wish) (current-thread)))
         (tk-error "Tk can be used only by the thread that opened the window"))))

(define* (request wish words #:optional (await (lambda () (receive! wish))))
  "Have WISH run the command whose words are the strings WORDS, and return its result.  AWAIT is called
until the answer has come."
  (check-usable wish)
  (let ((number (next-number! wish))
        (replies (wish-replies wish)))
    (match (dynamic-wind
             (lambda () (hashv-set! replies number #f))
             (lambda ()
               (send wish number words)
               (while (not (hashv-ref replies number))
                 (check-usable wish)
                 (await))
               (hashv-ref replies number))
             (lambda () (hashv-remove! replies number)))
      (("ok" . text) text)
      ((_ . message) (tk-error "~A" message)))))

;;; Callbacks

(define (add-callback! wish procedure)
  "Return a number by which WISH can call PROCEDURE.  That gives a pair of Tcl's code and the result."
  (let ((number (next-number! wish)))
    (hashv-set! (wish-callbacks wish) number procedure)
    number))

(define (remove-callback! wish number)
  (hashv-remove! (wish-callbacks wish) number))

;; Gives what THUNK does, or #f once its exception has been reported.  To exit is no error.
(define (reporting-errors thunk)
  (let ((tag (make-prompt-tag "callback")))
    (call-with-prompt tag
      (lambda ()
        (with-exception-handler
            (lambda (exception)
              (when (eq? (exception-kind exception) 'quit)
                (raise-exception exception))
              (report-exception exception)
              (abort-to-prompt tag))
          thunk))
      (const #f))))

(define (run-callback wish number callback arguments)
  (let ((procedure (hashv-ref (wish-callbacks wish) callback))
        (result #f))
    (dynamic-wind
      (lambda () #f)
      (lambda () (set! result (and procedure (reporting-errors (lambda () (apply procedure arguments))))))
      (lambda ()
        (when (eq? wish (open-wish))
          (match (or result '("ok" . ""))
            ((code . value) (send wish 0 (list "::limpet::finish" number code value)))))))
    (force-output (current-output-port))))

;;; The main loop

(define (watch-port! wish port procedure)
  (let ((others (alist-delete port (wish-watches wish) eq?)))
    (set-wish-watches! wish (if procedure (acons port procedure others) others))))

(define (watched-ports wish)
  (set-wish-watches! wish (remove (lambda (watch) (port-closed? (car watch))) (wish-watches wish)))
  (map car (wish-watches wish)))

;; Lets Tk handle events until the main window is destroyed, which gives #f, or a watched port is ready.
(define (wait-for-events wish)
  (let ((woken? #f))
    (define (wake!)
      (unless (or woken? (not (eq? wish (open-wish))))
        (set! woken? #t)
        (send wish 0 '("::limpet::wake"))))
    (define (await)
      (let* ((answers (wish-answers wish))
             (ready (car (select (cons answers (if woken? '() (watched-ports wish))) '() '()))))
        (when (pair? (delq answers ready)) (wake!))
        (when (memq answers ready) (receive! wish))))
    (force-output (current-output-port))
    (dynamic-wind
      (lambda () #f)
      (lambda () (string=? "1" (request wish '("::limpet::wait") await)))
      wake!)))

;; A port whose procedure raises would most likely raise again at once, so it is dropped.
(define (serve-watches wish)
  (for-each (lambda (port)
              (and=> (assq-ref (wish-watches wish) port)
                     (lambda (procedure)
                       (unless (reporting-errors
                                (lambda ()
                                  (let ((line (read-line port)))
                                    (when (eof-object? line) (watch-port! wish port #f))
                                    (procedure line)
                                    #t)))
                         (watch-port! wish port #f)))))
            (car (select (watched-ports wish) '() '() 0))))

(define (run-main-loop wish)
  (while (wait-for-events wish)
    (serve-watches wish))
  (close-wish! wish))
