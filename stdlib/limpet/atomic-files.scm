;;; Replacing a file in one step.

(define-module (limpet atomic-files)
  #:use-module (limpet clean-ups resources)
  #:use-module ((limpet clean-ups) #:select (call-with-temp-file))
  #:export (call-with-atomic-output-file with-atomic-output-to-file))

(define most-links 40)

;; The name at the end of a chain of links, where there may be no file yet.
(define (final-name path links)
  (let ((target (false-if-exception (readlink path))))
    (cond ((not target) path)
          ((= links most-links) (canonicalize-path path))
          ((absolute-file-name? target) (final-name target (+ links 1)))
          (else (final-name (in-vicinity (dirname path) target) (+ links 1))))))

;; What has no contents to replace is opened as it is, to be written or to fail.
(define (stream? path status)
  (or (member path '("" "/dev/stdout" "/dev/stderr"))
      (string-suffix? "/" path)
      (string-prefix? "/dev/fd/" path)
      (and status (not (eq? (stat:type status) 'regular)))))

(define (call-with-open-file name mode encoding proc)
  (let ((port (open-file name mode #:encoding encoding)))
    (call-with-resource "call-with-atomic-output-file" (const port) proc close-port)))

;; PROC may have caught a failed write, or taken it for the failure of a command,
;; before which every port is flushed.
(define (write-whole name encoding proc)
  (call-with-open-file name "w" encoding
    (lambda (port)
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
  ;; The file is in place, and not every directory can be read or synced.
  (false-if-exception (call-with-open-file (dirname target) "r" #f fsync)))

(define* (call-with-atomic-output-file path proc #:key mode encoding)
  "Call PROC on a port, and if it returns, make what it wrote the contents of PATH
in one step.  The file keeps its owner, and its mode unless MODE is given.  If
PATH is a symbolic link, the file that it names is replaced."
  (let ((old (stat path #f)))
    (if (stream? path old)
        (call-with-open-file path "a" encoding proc)
        (let* ((target (final-name path 0))
               (target (in-vicinity (canonicalize-path (dirname target)) (basename target)))
               (mode (or mode (and old (stat:perms old)))))
          (call-with-temp-file
           (lambda (temporary)
             (call-with-values (lambda () (write-whole temporary encoding proc))
               (lambda results
                 (commit temporary target old mode)
                 (apply values results))))
           #:in (dirname target) #:prefix ".limpet-" #:mode (if mode #o600 #o666))))))

(define (with-atomic-output-to-file path thunk . options)
  "As call-with-atomic-output-file, but call THUNK with the port as the current output."
  (apply call-with-atomic-output-file path
         (lambda (port) (with-output-to-port port thunk))
         options))
