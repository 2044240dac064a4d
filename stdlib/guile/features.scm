;;; Features that a program can test for at run time.

(define-module (guile features)
  #:effects computes
  #:export (*features* provide provided?))

(define *features*
  (list 'record 'defmacro 'delay 'values 'sort 'random 'array 'array-for-each 'char-ready?
        'complex 'inexact 'full-continuation 'current-time 'system 'posix 'fork 'socket
        'net-db 'regex 'i/o-extensions 'popen 'threads 'ITIMER_PROF 'ITIMER_VIRTUAL))

(define (provided? feature)
  "Return #t if the symbol FEATURE is in *features*."
  (and (memq feature *features*) #t))

(define (provide feature)
  "Add the symbol FEATURE to *features*."
  (unless (provided? feature)
    (set! *features* (cons feature *features*))))
