;;; Arrays that show the elements of other arrays.

(define-module (guile shared-arrays)
  #:export (make-shared-array))

(define (make-shared-array array mapping . bounds)
  "Return an array with BOUNDS that shares its elements with ARRAY.  MAPPING
takes the new array's indices and returns a list of the old one's.  It must be
affine: it is called only a few times, to find the offset and the increments."
  (%make-shared-array array bounds
                      (map (lambda (indices) (apply mapping indices))
                           (%shared-array-probes bounds))))
