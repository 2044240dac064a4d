;;; Printing a profile.

(define-module (statprof internal reports)
  #:use-module (ice-9 match)
  #:use-module (statprof internal profiles)
  #:export (call-tree display-flat display-tree seconds-of start-whole-profile))

(define (seconds-of profile samples)
  (if (zero? samples) 0.0 (* (profile-seconds profile) (/ samples (profile-sample-count profile)))))

(define (percent-of profile samples)
  (/ (* 100.0 samples) (profile-sample-count profile)))

(define (display-totals profile port)
  (format port "---~%Sample count: ~a~%Total time: ~,3f seconds~%"
          (profile-sample-count profile) (profile-seconds profile)))

(define (costlier? a b)
  (if (= (call-data-self-samples a) (call-data-self-samples b))
      (> (call-data-cum-samples a) (call-data-cum-samples b))
      (> (call-data-self-samples a) (call-data-self-samples b))))

(define (display-flat profile port)
  (define (calls-column value)
    (if (profile-counts-calls? profile) (format #f " ~9@a" value) ""))
  (define display-row
    (match-lambda
      ((code . data)
       (format port "~6,2f ~9,2f ~9,2f~a  ~a~%"
               (percent-of profile (call-data-self-samples data))
               (seconds-of profile (call-data-cum-samples data))
               (seconds-of profile (call-data-self-samples data))
               (calls-column (or (call-data-calls data) ""))
               (code-label code)))))
  (cond ((null? (profile-samples profile)) (display "No samples recorded.\n" port))
        (else (format port "%     cumulative   self~%time   seconds     seconds~a  procedure~%"
                      (calls-column "calls"))
              (for-each display-row
                        (sort (hash-map->list cons (profile-call-data profile))
                              (lambda (a b) (costlier? (cdr a) (cdr b)))))
              (display-totals profile port))))

(define (call-tree profile)
  "Return a list of nodes, each (label samples . nodes), with the costliest first."
  ;; A path is a weight, followed by codes from the outermost.
  (let branches ((paths (map (lambda (sample) (cons (car sample) (reverse (cdr sample))))
                             (profile-samples profile))))
    (define groups (make-hash-table))
    (for-each (match-lambda
                ((weight code . inner)
                 (hashq-set! groups code (acons weight inner (hashq-ref groups code '()))))
                (_ #f))
              paths)
    (sort (hash-map->list (lambda (code paths)
                            (cons* (code-label code) (apply + (map car paths)) (branches paths)))
                          groups)
          (lambda (a b) (> (cadr a) (cadr b))))))

(define (display-tree profile port)
  (let show ((nodes (call-tree profile)) (indent 0))
    (for-each (match-lambda
                ((label samples . inner)
                 (format port "~a~,1f% ~a~%" (make-string indent #\space) (percent-of profile samples) label)
                 (show inner (+ indent 2))))
              nodes))
  (display-totals profile port))

(define (start-whole-profile)
  "Start the profile of --profile.  Return a thunk that stops it and returns the report."
  (let ((profile (make-profile 5000 #f)))
    (start-profile! profile)
    (lambda ()
      (stop-profile! profile)
      (call-with-output-string (lambda (port) (display-flat profile port))))))
