;;; Keeping the state file up to date with the agendas, without letting that hold up the jobs.

(define-module (limpet scheduler saving)
  #:use-module (srfi srfi-9)
  #:use-module ((srfi srfi-34) #:select (guard))
  #:use-module (limpet errors)
  #:use-module (limpet logging)
  #:use-module (limpet scheduler agendas)
  #:use-module (limpet scheduler state)
  #:export (make-saver note-change! seconds-until-save save! try-to-save!))

;; After a write, this many times its duration goes by before the next, but no more than longest-rest.
(define rest-ratio 20)
(define longest-rest 5)

(define-record-type <saver>
  (new-saver state texts changed? rests-until failing?)
  saver?
  (state saver-state)
  ;; The text of each agenda as it was last written.
  (texts saver-texts)
  (changed? saver-changed? set-saver-changed!)
  (rests-until saver-rests-until set-saver-rests-until!)
  (failing? saver-failing? set-saver-failing!))

(define (make-saver state)
  "Return what writes STATE.  If that is #f, it writes nothing."
  (new-saver state (make-weak-key-hash-table) #f 0 #f))

(define (elapsed)
  (/ (get-internal-real-time) 1.0 internal-time-units-per-second))

(define (note-change! saver)
  (set-saver-changed! saver (and (saver-state saver) #t)))

(define (seconds-until-save saver)
  (if (saver-changed? saver) (max 0 (- (saver-rests-until saver) (elapsed))) +inf.0))

(define (text-of saver agenda)
  (when (agenda-changed? agenda)
    (hashq-set! (saver-texts saver) agenda (history->text (agenda->history agenda)))
    (set-agenda-changed! agenda #f))
  (hashq-ref (saver-texts saver) agenda))

(define (save! saver agendas)
  (when (saver-state saver)
    (let ((began (elapsed)))
      (write-state! (saver-state saver) (map (lambda (agenda) (text-of saver agenda)) agendas))
      (set-saver-changed! saver #f)
      (set-saver-rests-until! saver (+ (elapsed) (min longest-rest (* rest-ratio (- (elapsed) began))))))))

(define (try-to-save! saver agendas)
  "As save!, but a failure, such as a full disk, is logged once and tried again later."
  (guard (e ((eq? (exception-kind e) 'system-error)
             (unless (saver-failing? saver)
               (log-error "the state ~a cannot be written: ~a" (state-path (saver-state saver)) (exception->string e)))
             (set-saver-failing! saver #t)
             (set-saver-rests-until! saver (+ (elapsed) longest-rest))))
    (save! saver agendas)
    (when (saver-failing? saver)
      (set-saver-failing! saver #f)
      (log-info "the state ~a is being written again" (state-path (saver-state saver))))))
