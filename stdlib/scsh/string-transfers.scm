;;; Reading and writing strings, on ports and on bare descriptors.

(define-module (scsh string-transfers)
  #:use-module ((ice-9 textual-ports) #:select (get-string-n get-string-n! put-string))
  #:use-module ((ice-9 rw) #:prefix bytes:)
  #:export (read-string read-string! read-string/partial read-string!/partial
            write-string write-string/partial))

;; Whoever names a descriptor expects nothing to be read ahead from it.
(define (reader port/fd)
  (if (integer? port/fd)
      (let ((port (fdes->inport port/fd)))
        (setvbuf port 'none)
        port)
      port/fd))

(define (false-at-end result)
  (and (not (eof-object? result)) result))

(define (check-range string start end)
  (unless (<= 0 start end (string-length string))
    (error "Bad substring indices" string start end)))

(define* (read-string count #:optional (port/fd (current-input-port)))
  "Return the next COUNT characters, or as many as are left, or #f at the end."
  (false-at-end (get-string-n (reader port/fd) count)))

(define* (read-string! string #:optional (port/fd (current-input-port))
                       (start 0) (end (string-length string)))
  "As `read-string', but fill STRING from START up to END, and return the count."
  (check-range string start end)
  (false-at-end (get-string-n! (reader port/fd) string start (- end start))))

(define (non-blocking? port)
  (and (file-port? port) (logtest (fcntl port F_GETFL) O_NONBLOCK)))

(define* (read-string!/partial string #:optional (port/fd (current-input-port))
                               (start 0) (end (string-length string)))
  "As `read-string!', but wait only for the first character, and on a
non-blocking descriptor not even for that."
  (check-range string start end)
  (let ((port (reader port/fd)))
    (let loop ((at start))
      (cond ((= at end) (- at start))
            ((and (not (char-ready? port)) (or (> at start) (non-blocking? port)))
             (- at start))
            ((char? (peek-char port))
             (string-set! string at (read-char port))
             (loop (+ at 1)))
            ((> at start) (- at start))
            (else (false-at-end (read-char port)))))))

(define* (read-string/partial count #:optional (port/fd (current-input-port)))
  "As `read-string!/partial', but return a new string of at most COUNT characters."
  (let* ((buffer (make-string count))
         (filled (read-string!/partial buffer port/fd)))
    (and filled (substring buffer 0 filled))))

(define* (write-string string #:optional (port/fd (current-output-port))
                       (start 0) (end (string-length string)))
  "Write STRING from START up to END."
  (check-range string start end)
  (if (integer? port/fd)
      (let ((port (fdes->outport port/fd)))
        (put-string port string start (- end start))
        (force-output port))
      (put-string port/fd string start (- end start))))

(define* (write-string/partial string #:optional (port/fd (current-output-port))
                               (start 0) (end (string-length string)))
  "Write as much of STRING, from START up to END, as can go at once, and return
the count.  Text that is not ASCII is written whole, so no character is cut."
  (check-range string start end)
  (if (and (or (integer? port/fd) (file-port? port/fd))
           (string-every char-set:ascii string start end))
      (bytes:write-string/partial string port/fd start end)
      (begin
        (write-string string port/fd start end)
        (- end start))))
