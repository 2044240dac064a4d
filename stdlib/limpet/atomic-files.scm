;;; Replacing a file in one step.

(define-module (limpet atomic-files)
  #:use-module ((ice-9 regex) #:select (match:substring))
  #:use-module ((srfi srfi-1) #:select (any last))
  #:use-module ((guile internal changes) #:select (spared?))
  #:use-module (limpet clean-ups resources)
  #:use-module ((limpet clean-ups) #:select (call-with-temp-file))
  #:export (call-with-atomic-output-file with-atomic-output-to-file))

(define most-links 40)

;; PATH, and the names that its chain of links leads through.  There may be no file yet at the last.
(define (chain-of-names path)
  (let follow ((path path) (links 0))
    (let ((target (false-if-exception (readlink path))))
      (cons path
            (cond ((not target) '())
                  ((= links most-links) (list (canonicalize-path path)))
                  ((absolute-file-name? target) (follow target (+ links 1)))
                  (else (follow (in-vicinity (dirname path) target) (+ links 1))))))))

(define (with-real-directory path)
  (in-vicinity (canonicalize-path (dirname path)) (basename path)))

(define descriptor-directory (delay (make-regexp "^/(dev|proc/([0-9]+)(/task/[0-9]+)?)/fd$")))

;; If PATH stands for an open descriptor and not for a file, returns its number, or #t
;; if it is another process's.
(define (descriptor-named path)
  (let* ((path (or (false-if-exception (with-real-directory path)) path))
         (found (and (string-suffix? "/fd" (dirname path))
                     (regexp-exec (force descriptor-directory) (dirname path)))))
    (cond ((not found) (assoc-ref '(("/dev/stdout" . 1) ("/dev/stderr" . 2)) path))
          ((memv (and=> (match:substring found 2) string->number) (list #f (getpid)))
           (or (string->number (basename path)) #t))
          (else #t))))

;; Whether PATH cannot be a regular file, as with a device or a pipe.  Such a name is not
;; replaced but opened as it is, and the write then works or fails as usual.
(define (stream? path status)
  (or (string-null? path)
      (string-suffix? "/" path)
      (and status (not (eq? (stat:type status) 'regular)))))

;; Writes through a copy of DESCRIPTOR.  Opening /dev/stdout by name would give it a second file
;; position, and fails on a socket.
(define (call-with-standard-stream descriptor path encoding proc)
  (flush-all-ports)
  (let ((port (dup->outport descriptor)))
    (call-with-resource "call-with-atomic-output-file" (const port)
                        (lambda (port)
                          (set-port-filename! port path)
                          (when encoding (set-port-encoding! port encoding))
                          (proc port))
                        close-port)))

(define (call-with-open-file name mode encoding proc)
  (let ((port (open-file name mode #:encoding encoding)))
    (call-with-resource "call-with-atomic-output-file" (const port) proc close-port)))

;; Calls PROC, and then checks that no write failed.  PROC may have caught such an error, or
;; mistaken it for the failure of a command, since every port is flushed before a command
;; starts.
(define (write-whole temporary path encoding proc)
  (call-with-open-file temporary "w" encoding
    (lambda (port)
      (set-port-filename! port path)
      (call-with-values (lambda () (proc port))
        (lambda results
          (%check-nothing-lost port)
          (apply values results))))))

(define (take-owner port old)
  (or (false-if-exception (chown port (stat:uid old) (stat:gid old)))
      (false-if-exception (chown port -1 (stat:gid old)))))

(define (commit temporary target old mode)
  (call-with-open-file temporary "r" #f
    (lambda (port)
      (when old (take-owner port old))
      (when mode (chmod port mode))
      (fsync port)))
  (rename-file temporary target)
  ;; Ignore a failure here: the file is already in place, and not every directory can be read or
  ;; synced.
  (false-if-exception (call-with-open-file (dirname target) "r" #f fsync)))

(define* (call-with-atomic-output-file path proc #:key mode encoding)
  "Call PROC on a port, and if it returns, make what it wrote the contents of PATH
in one step.  The file keeps its owner, and its mode unless MODE is given.  If
PATH is a symbolic link, the file that it names is replaced."
  (let* ((old (stat path #f))
         (names (chain-of-names path))
         (descriptor (any descriptor-named names)))
    (cond ((memv descriptor '(1 2)) (call-with-standard-stream descriptor path encoding proc))
          ((or descriptor (stream? path old)) (call-with-open-file path "a" encoding proc))
          ((spared? path) (call-with-open-file path "w" encoding proc))
          (else
           (let ((target (with-real-directory (last names)))
                 (mode (or mode (and old (stat:perms old)))))
             (call-with-temp-file
              (lambda (temporary)
                (call-with-values (lambda () (write-whole temporary path encoding proc))
                  (lambda results
                    (commit temporary target old mode)
                    (apply values results))))
              #:in (dirname target) #:prefix ".limpet-" #:mode (if mode #o600 #o666)))))))

(define (with-atomic-output-to-file path thunk . options)
  "As call-with-atomic-output-file, but call THUNK with the port as the current output."
  (apply call-with-atomic-output-file path
         (lambda (port) (with-output-to-port port thunk))
         options))
