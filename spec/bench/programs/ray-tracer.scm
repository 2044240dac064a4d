;;; Renders spheres, boxes and a chequered floor, with shadows, highlights, mirrors and glass, as rows of text.

(use-modules (srfi srfi-1) (srfi srfi-9))

;;; Vectors, which are also colours

(define-record-type <vec>
  (vec x y z)
  vec?
  (x vec-x)
  (y vec-y)
  (z vec-z))

(define (v+ a b)
  (vec (+ (vec-x a) (vec-x b)) (+ (vec-y a) (vec-y b)) (+ (vec-z a) (vec-z b))))

(define (v- a b)
  (vec (- (vec-x a) (vec-x b)) (- (vec-y a) (vec-y b)) (- (vec-z a) (vec-z b))))

(define (v* a b)
  (vec (* (vec-x a) (vec-x b)) (* (vec-y a) (vec-y b)) (* (vec-z a) (vec-z b))))

(define (scale k a)
  (vec (* k (vec-x a)) (* k (vec-y a)) (* k (vec-z a))))

(define (dot a b)
  (+ (* (vec-x a) (vec-x b)) (* (vec-y a) (vec-y b)) (* (vec-z a) (vec-z b))))

(define (cross a b)
  (vec (- (* (vec-y a) (vec-z b)) (* (vec-z a) (vec-y b)))
       (- (* (vec-z a) (vec-x b)) (* (vec-x a) (vec-z b)))
       (- (* (vec-x a) (vec-y b)) (* (vec-y a) (vec-x b)))))

(define (norm a) (sqrt (dot a a)))

(define (unit a) (scale (/ 1.0 (norm a)) a))

(define black (vec 0.0 0.0 0.0))
(define white (vec 1.0 1.0 1.0))

;;; Shapes

(define-record-type <ray>
  (make-ray origin direction)
  ray?
  (origin ray-origin)
  (direction ray-direction))

(define (point-along ray distance)
  (v+ (ray-origin ray) (scale distance (ray-direction ray))))

(define-record-type <surface>
  (make-surface colour shine mirror clarity)
  surface?
  (colour surface-colour)               ; a procedure of the point
  (shine surface-shine)
  (mirror surface-mirror)
  (clarity surface-clarity))

(define* (plain colour #:key (shine 20) (mirror 0.0) (clarity 0.0))
  (make-surface (lambda (point) colour) shine mirror clarity))

(define chequered
  (make-surface (lambda (point)
                  (if (even? (inexact->exact (+ (floor (vec-x point)) (floor (vec-z point)))))
                      white
                      (vec 0.1 0.1 0.2)))
                5 0.2 0.0))

(define-record-type <shape>
  (make-shape surface distance normal)
  shape?
  (surface shape-surface)
  (distance shape-distance)             ; along a ray, or #f if it misses
  (normal shape-normal))                ; at a point

(define epsilon 1e-6)

(define (first-ahead near far)
  (cond ((> near epsilon) near)
        ((> far epsilon) far)
        (else #f)))

(define (sphere centre radius surface)
  (make-shape surface
              (lambda (ray)
                (let* ((offset (v- centre (ray-origin ray)))
                       (along (dot offset (ray-direction ray)))
                       (square (- (* radius radius) (- (dot offset offset) (* along along)))))
                  (and (positive? square)
                       (let ((half (sqrt square)))
                         (first-ahead (- along half) (+ along half))))))
              (lambda (point) (unit (v- point centre)))))

(define (plane normal height surface)
  (make-shape surface
              (lambda (ray)
                (let ((slope (dot normal (ray-direction ray))))
                  (and (< slope (- epsilon))
                       (let ((distance (/ (- height (dot normal (ray-origin ray))) slope)))
                         (and (> distance epsilon) distance)))))
              (lambda (point) normal)))

(define (box low high surface)
  (define (distance ray)
    (let loop ((axes (list vec-x vec-y vec-z)) (near -1e30) (far 1e30))
      (cond ((> near far) #f)
            ((null? axes) (first-ahead near far))
            (else
             (let* ((axis (car axes))
                    (start (axis (ray-origin ray)))
                    (speed (axis (ray-direction ray)))
                    (a (/ (- (axis low) start) speed))
                    (b (/ (- (axis high) start) speed)))
               (loop (cdr axes) (max near (min a b)) (min far (max a b))))))))
  (define (normal point)
    (define (side axis)
      (cond ((< (abs (- (axis point) (axis low))) epsilon) -1.0)
            ((< (abs (- (axis point) (axis high))) epsilon) 1.0)
            (else 0.0)))
    (unit (vec (side vec-x) (side vec-y) (side vec-z))))
  (make-shape surface distance normal))

;;; The scene

(define shapes
  (cons* (plane (vec 0.0 1.0 0.0) 0.0 chequered)
         (sphere (vec 0.0 1.0 0.0) 1.0 (plain (vec 0.9 0.9 0.9) #:mirror 0.7 #:shine 60))
         (sphere (vec 1.3 0.6 -2.0) 0.6 (plain (vec 0.2 0.3 0.2) #:clarity 0.8))
         (box (vec -2.6 0.0 -1.5) (vec -1.6 1.2 -0.5) (plain (vec 0.8 0.5 0.1)))
         (map (lambda (i)
                (sphere (vec (- (* i 1.2) 3.0) 0.4 2.5) 0.4 (plain (vec (/ i 6.0) 0.4 0.8) #:mirror 0.1)))
              (iota 6))))

;; Each is a place and a colour.
(define lights
  (list (cons (vec -4.0 6.0 -5.0) (vec 0.7 0.7 0.6))
        (cons (vec 5.0 4.0 -1.0) (vec 0.3 0.3 0.5))))

;;; Tracing

(define (nearest-hit ray)
  (let loop ((shapes shapes) (nearest #f) (least +inf.0))
    (if (null? shapes)
        (values nearest least)
        (let ((distance ((shape-distance (car shapes)) ray)))
          (if (and distance (< distance least))
              (loop (cdr shapes) (car shapes) distance)
              (loop (cdr shapes) nearest least))))))

(define (blocked? ray reach)
  (any (lambda (shape)
         (let ((distance ((shape-distance shape) ray)))
           (and distance (< distance reach))))
       shapes))

(define (reflect direction normal)
  (v- direction (scale (* 2.0 (dot direction normal)) normal)))

(define (refract direction normal)
  (let* ((entering? (negative? (dot direction normal)))
         (normal (if entering? normal (scale -1.0 normal)))
         (ratio (if entering? (/ 1.0 1.5) 1.5))
         (cosine (- (dot direction normal)))
         (square (- 1.0 (* ratio ratio (- 1.0 (* cosine cosine))))))
    (if (negative? square)
        (reflect direction normal)
        (v+ (scale ratio direction) (scale (- (* ratio cosine) (sqrt square)) normal)))))

(define (direct-light surface point normal mirrored)
  (let ((colour ((surface-colour surface) point)))
    (fold (lambda (light sum)
            (let* ((offset (v- (car light) point))
                   (towards (unit offset))
                   (facing (dot towards normal)))
              (if (or (<= facing 0.0) (blocked? (make-ray point towards) (norm offset)))
                  sum
                  (let ((glint (expt (max 0.0 (dot towards mirrored)) (surface-shine surface))))
                    (v+ sum (v* (cdr light) (v+ (scale facing colour) (scale glint white))))))))
          (scale 0.08 colour)
          lights)))

(define (trace ray bounces)
  (call-with-values (lambda () (nearest-hit ray))
    (lambda (shape distance)
      (if (not shape)
          (scale (max 0.0 (vec-y (ray-direction ray))) (vec 0.4 0.6 1.0))
          (let* ((point (point-along ray distance))
                 (normal ((shape-normal shape) point))
                 (surface (shape-surface shape))
                 (mirrored (reflect (ray-direction ray) normal)))
            (define (onward share direction)
              (if (or (zero? share) (zero? bounces))
                  black
                  (scale share (trace (make-ray point direction) (- bounces 1)))))
            (v+ (direct-light surface point normal mirrored)
                (v+ (onward (surface-mirror surface) mirrored)
                    (onward (surface-clarity surface) (refract (ray-direction ray) normal)))))))))

(define (camera eye target)
  (let* ((forward (unit (v- target eye)))
         (right (unit (cross (vec 0.0 1.0 0.0) forward)))
         (up (cross forward right)))
    (lambda (x y)
      (make-ray eye (unit (v+ forward (v+ (scale x right) (scale y up))))))))

(define shades " .:-=+*#%@")

(define (shade colour)
  (let ((brightness (sqrt (dot colour (vec 0.3 0.6 0.1)))))
    (string-ref shades (min 9 (inexact->exact (floor (* brightness 10)))))))

(define (render side)
  (let ((ray-through (camera (vec 0.53 2.21 -6.57) (vec 0.0 0.7 0.0))))
    (do ((row 0 (+ row 1)))
        ((= row side))
      (do ((column 0 (+ column 1)))
          ((= column side))
        (write-char (shade (trace (ray-through (- (/ (+ column 0.5) side) 0.5)
                                               (- 0.5 (/ (+ row 0.5) side)))
                                  4))))
      (newline))))

(render (string->number (cadr (command-line))))
