;;; A profile: the samples of one or more runs, and what they add up to for each procedure.

(define-module (statprof internal profiles)
  #:use-module ((srfi srfi-1) #:select (fold))
  #:use-module (srfi srfi-9)
  #:export (call-data-calls call-data-cum-samples call-data-name call-data-self-samples
            call-data-source code-label make-profile procedure-call-data profile-call-data
            profile-counts-calls? profile-running? profile-sample-count profile-samples
            profile-seconds start-profile! stop-profile!))

(define-syntax-rule (primitive name argument ...)
  ((@@ (guile profiling) name) argument ...))

(define-record-type profile
  (new-profile period counts-calls? depth seconds samples counts)
  profile?
  (period profile-period)
  (counts-calls? profile-counts-calls?)
  ;; How many more times it has been started than stopped.
  (depth profile-depth set-profile-depth!)
  (seconds profile-seconds set-profile-seconds!)
  ;; Each is a weight, followed by the codes on the stack, innermost first.
  (samples profile-samples set-profile-samples!)
  ;; The call counts at each start and stop, last first.
  (counts profile-counts set-profile-counts!))

(define (make-profile microseconds counts-calls?)
  (new-profile microseconds counts-calls? 0 0.0 '() '()))

(define (profile-running? profile)
  (positive? (profile-depth profile)))

(define (note-counts! profile)
  (when (profile-counts-calls? profile)
    (set-profile-counts! profile (cons (primitive %call-counts) (profile-counts profile)))))

(define (start-profile! profile)
  (unless (profile-running? profile)
    (primitive %start-sampling (profile-period profile))
    (note-counts! profile))
  (set-profile-depth! profile (+ (profile-depth profile) 1)))

(define (stop-profile! profile)
  (unless (profile-running? profile)
    (error "the profiler is not running"))
  (set-profile-depth! profile (- (profile-depth profile) 1))
  (unless (profile-running? profile)
    (let ((run (primitive %stop-sampling)))
      (note-counts! profile)
      (set-profile-seconds! profile (+ (profile-seconds profile) (car run)))
      (set-profile-samples! profile (append (profile-samples profile) (cdr run))))))

(define (profile-sample-count profile)
  (fold + 0 (map car (profile-samples profile))))

(define-record-type call-data
  (make-call-data code calls cumulative self)
  call-data?
  (code call-data-code)
  (calls call-data-calls)
  (cumulative call-data-cum-samples set-call-data-cum-samples!)
  (self call-data-self-samples set-call-data-self-samples!))

(define (call-data-name data)
  (and=> (primitive %code-name (call-data-code data)) string->symbol))

(define (call-data-source data)
  (primitive %code-source (call-data-code data)))

(define (code-label code)
  (let ((parts (filter identity (list (primitive %code-source code) (primitive %code-name code)))))
    (if (null? parts) "anonymous" (string-join parts ":"))))

(define (calls profile code)
  (and (profile-counts-calls? profile)
       (let sum ((counts (map (lambda (one) (primitive %code-calls code one)) (profile-counts profile))))
         (cond ((null? counts) 0)
               ((car counts) (+ (- (car counts) (cadr counts)) (sum (cddr counts))))
               (else #f)))))

(define (profile-call-data profile)
  "Return a table from each code that was sampled to its call data.  A sample counts once for a
procedure, however often that is on the stack."
  (define table (make-hash-table))
  (define last-sample (make-hash-table))
  (define (data-of code)
    (unless (hashq-ref table code)
      (hashq-set! table code (make-call-data code (calls profile code) 0 0)))
    (hashq-ref table code))
  (define (add! sample)
    (for-each (lambda (code)
                (unless (eq? (hashq-ref last-sample code) sample)
                  (hashq-set! last-sample code sample)
                  (let ((data (data-of code)))
                    (set-call-data-cum-samples! data (+ (call-data-cum-samples data) (car sample))))))
              (cdr sample))
    (when (pair? (cdr sample))
      (let ((data (data-of (cadr sample))))
        (set-call-data-self-samples! data (+ (call-data-self-samples data) (car sample))))))
  (when (profile-running? profile)
    (error "the profiler is still running"))
  (for-each add! (profile-samples profile))
  table)

(define (procedure-call-data profile procedure)
  (let ((code (primitive %procedure-code procedure)))
    (or (hashq-ref (profile-call-data profile) code)
        (let ((count (calls profile code)))
          (and count (positive? count) (make-call-data code count 0 0))))))
