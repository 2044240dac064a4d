;;; Guile's additions to SRFI 171.

(define-module (srfi srfi-171 gnu)
  #:use-module (srfi srfi-171 meta)
  #:export (tbatch tfold))

(define tbatch
  (case-lambda
    "Return a transducer that passes on what REDUCER, under TRANSDUCER, makes of the
items each time that it ends early, and then starts it afresh."
    ((reducer) (tbatch identity reducer))
    ((transducer reducer)
     (lambda (next)
       (let ((step #f) (batch #f))
         (define (pass-on result)
           (let ((finished (step (if (reduced? batch) (unreduce batch) batch))))
             (set! step #f)
             (next result finished)))
         (case-lambda
           (() (next))
           ((result)
            (let ((result (if step (pass-on result) result)))
              (next (if (reduced? result) (unreduce result) result))))
           ((result item)
            (unless step
              (set! step (transducer reducer))
              (set! batch (step)))
            (set! batch (step batch item))
            (if (reduced? batch) (pass-on result) result))))))))

(define* (tfold reducer #:optional (seed (reducer)))
  "Return a transducer that passes on each value of the fold of the items into SEED."
  (lambda (next)
    (let ((total seed))
      (case-lambda
        (() (next))
        ((result) (next result))
        ((result item)
         (set! total (reducer total item))
         (if (reduced? total)
             (ensure-reduced (next result (unreduce total)))
             (next result total)))))))
