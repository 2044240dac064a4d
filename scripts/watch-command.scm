#!/usr/bin/env limpet
;;; watch-command.scm COMMAND [ARGUMENT]...
;;;
;;; Runs COMMAND, and shows its output and its progress in a window.  The bar follows the last
;;; percentage that the command printed, as rsync, curl and many others do.  Cancel, or closing the
;;; window, ends the command.  The exit status is the command's.

(use-modules (limpet tk))

(define command (cdr (command-line)))

(when (null? command)
  (display "usage: watch-command.scm COMMAND [ARGUMENT]...\n" (current-error-port))
  (exit 2))

(define most-lines 5000)
(define cancelled 130)
(define code cancelled)

(wm 'title "." (string-join command))

(define output (text #:width 80 #:height 16 #:state 'disabled #:font "TkFixedFont"))
(define scroller (tk-widget 'ttk::scrollbar #:command (list output 'yview)))
(define bar (tk-widget 'ttk::progressbar #:mode 'indeterminate))
(define status (label #:text "Running" #:anchor 'w))
(define stop (tk-widget 'ttk::button #:text "Cancel" #:command (lambda () (destroy "."))))

(output 'configure #:yscrollcommand (list scroller 'set))
(grid output "-" scroller #:sticky 'nsew)
(grid bar "-" "-" #:sticky 'ew #:padx 8 #:pady 8)
(grid status stop "-" #:sticky 'ew #:padx 8 #:pady '(0 8))
(grid 'columnconfigure "." 0 #:weight 1)
(grid 'rowconfigure "." 0 #:weight 1)
(bind "." "<Escape>" (lambda () (destroy ".")))
(bar 'start)

(define (show-percentage percentage)
  (bar 'stop)
  (bar 'configure #:mode 'determinate #:value percentage))

(define (show-line line)
  (output 'configure #:state 'normal)
  (output 'insert 'end (string-append line "\n"))
  (output 'delete "1.0" (format #f "end - ~a lines" most-lines))
  (output 'configure #:state 'disabled)
  (output 'see 'end)
  (and=> (string-match "([0-9]+(\\.[0-9]+)?) ?%" line)
         (lambda (found) (show-percentage (string->number (match:substring found 1))))))

(define (show-end job)
  (let ((result (wait job)))
    (set! code (or (status:exit-val result) (+ 128 (status:term-sig result)))))
  (if (zero? code) (show-percentage 100) (bar 'stop))
  (status 'configure #:text (if (zero? code) "Finished" (format #f "Failed with code ~a" code)))
  (stop 'configure #:text "Close"))

(with-background-jobs
  (match-let* (((from-command . to-window) (pipe))
               ((from-splitter . to-splitter) (pipe))
               (job (& (,@command) (< /dev/null) (= 1 ,to-splitter) (= 2 1))))
    ;; A progress meter redraws its line after a carriage return, and each drawing is a line here.
    (& (stdbuf -oL tr "\r" "\n") (= 0 ,from-splitter) (= 1 ,to-window))
    (for-each close-port (list to-window from-splitter to-splitter))
    (tk-watch from-command (lambda (line) (if (eof-object? line) (show-end job) (show-line line))))
    (tk-main-loop)))

(exit code)
