;;; A sampling profiler.  Calls can be counted in code that is compiled after a file that names
;;; this module was opened.

(define-module (statprof)
  #:use-module ((srfi srfi-1) #:select (append-map))
  #:use-module (srfi srfi-9)
  #:use-module (statprof internal profiles)
  #:use-module (statprof internal reports)
  #:export (statprof statprof-accumulated-time statprof-active? statprof-call-data->stats
            statprof-call-data-calls statprof-call-data-cum-samples statprof-call-data-name
            statprof-call-data-self-samples statprof-display statprof-fetch-call-tree
            statprof-fetch-stacks statprof-fold-call-data statprof-proc-call-data statprof-reset
            statprof-sample-count statprof-start statprof-stats-%-time-in-proc statprof-stats-calls
            statprof-stats-cum-secs-in-proc statprof-stats-cum-secs-per-call
            statprof-stats-proc-name statprof-stats-proc-source statprof-stats-self-secs-in-proc
            statprof-stats-self-secs-per-call statprof-stop))

((@@ (guile profiling) %start-counting-calls))

(define current (make-profile 10000 #f))

(define (statprof-active?)
  "Return true if the profiler has been started more often than stopped."
  (profile-running? current))

(define (statprof-start)
  "Start the profiler."
  (start-profile! current))

(define (statprof-stop)
  "Stop the profiler, if this matches the outermost statprof-start."
  (stop-profile! current))

(define* (statprof-reset seconds microseconds count-calls? #:optional _full-stacks?)
  "Forget the samples, and set the time between them.  If COUNT-CALLS?, count calls too."
  (when (statprof-active?)
    (error "Can't reset profiler while profiler is running."))
  (set! current (make-profile (+ (* seconds 1000000) microseconds) count-calls?)))

(define (statprof-accumulated-time)
  "Return the seconds of processor time that were profiled."
  (profile-seconds current))

(define (statprof-sample-count)
  "Return the number of samples."
  (profile-sample-count current))

(define (statprof-fold-call-data proc seed)
  "Fold (PROC call-data seed) over the procedures that were sampled."
  (hash-fold (lambda (_code data seed) (proc data seed)) seed (profile-call-data current)))

(define (statprof-proc-call-data proc)
  "Return the call data of PROC, or #f if it has none."
  (procedure-call-data current proc))

(define statprof-call-data-name call-data-name)
(define statprof-call-data-calls call-data-calls)
(define statprof-call-data-cum-samples call-data-cum-samples)
(define statprof-call-data-self-samples call-data-self-samples)

(define-record-type stats
  (make-stats name source percent cumulative self calls self-per-call cumulative-per-call)
  stats?
  (name statprof-stats-proc-name)
  (source statprof-stats-proc-source)
  (percent statprof-stats-%-time-in-proc)
  (cumulative statprof-stats-cum-secs-in-proc)
  (self statprof-stats-self-secs-in-proc)
  (calls statprof-stats-calls)
  (self-per-call statprof-stats-self-secs-per-call)
  (cumulative-per-call statprof-stats-cum-secs-per-call))

(define (statprof-call-data->stats data)
  "Return the statistics of the call data DATA, in seconds."
  (let ((self (seconds-of current (call-data-self-samples data)))
        (cumulative (seconds-of current (call-data-cum-samples data)))
        (calls (call-data-calls data)))
    (make-stats (call-data-name data) (call-data-source data)
                (if (zero? self) 0.0 (* 100 (/ self (profile-seconds current))))
                cumulative self calls
                (and calls (/ self (max calls 1)))
                (and calls (/ cumulative (max calls 1))))))

(define (statprof-fetch-stacks)
  "Return each sample as a list of strings that name its procedures, innermost first."
  (append-map (lambda (sample) (make-list (car sample) (map code-label (cdr sample))))
              (profile-samples current)))

(define (statprof-fetch-call-tree)
  "Return the tree of calls.  A node is (name samples . nodes), and the root's name is #t."
  (cons* #t (statprof-sample-count) (call-tree current)))

(define (printer style)
  (case style
    ((flat) display-flat)
    ((tree) display-tree)
    (else (error "the style of a profile is flat or tree, not" style))))

(define* (statprof-display #:optional (port (current-output-port)) #:key (style 'flat))
  "Print the profile to PORT.  STYLE is flat or tree."
  ((printer style) current port))

(define* (statprof thunk #:key (loop 1) (hz 100) count-calls? (port (current-output-port))
                   full-stacks? (display-style 'flat))
  "Call THUNK LOOP times, sampling the stack HZ times a second.  Print the profile to PORT, and
return THUNK's last values.  FULL-STACKS? has no effect."
  (let ((profile (make-profile (inexact->exact (ceiling (/ 1000000 hz))) count-calls?))
        (show (printer display-style)))
    (dynamic-wind (lambda () (start-profile! profile))
                  (lambda ()
                    (do ((left loop (- left 1))) ((<= left 1) (thunk))
                      (thunk)))
                  (lambda ()
                    (stop-profile! profile)
                    (show profile port)))))
