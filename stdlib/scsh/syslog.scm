;;; The system log.  Options, facilities and levels are symbols, checked where they
;;; are written; a set of options or a mask of levels is a record.

(define-module (scsh syslog)
  #:use-module (scsh records)
  #:export (syslog-option syslog-option? make-syslog-options syslog-options?
            syslog-options syslog-facility syslog-facility? syslog-level syslog-level?
            make-syslog-mask syslog-mask? syslog-mask syslog-mask-all syslog-mask-upto
            with-syslog-destination set-syslog-destination! syslog open-syslog-channel
            close-syslog-channel set-syslog-channel! with-syslog-channel))

;; Each name with the number that <syslog.h> gives it.
(define options '((log-pid . 1) (console . 2) (delay . 4) (no-delay . 8)))
(define levels
  '((emergency . 0) (alert . 1) (critical . 2) (error . 3)
    (warning . 4) (notice . 5) (info . 6) (debug . 7)))
(define facilities
  '((kernel . 0) (user . 8) (mail . 16) (daemon . 24) (authorization . 32) (lpr . 48)
    (news . 56) (uucp . 64) (cron . 72) (local0 . 128) (local1 . 136) (local2 . 144)
    (local3 . 152) (local4 . 160) (local5 . 168) (local6 . 176) (local7 . 184)))

(define (number-of name table)
  (or (assq-ref table name)
      (scm-error 'wrong-type-arg "syslog" "Expected one of ~S: ~S"
                 (list (map car table) name) (list name))))

(define (checked name table)
  (number-of name table)
  name)

(define-syntax-rule (syslog-option name)
  "The option NAME: console, delay, no-delay or log-pid."
  (checked 'name options))

(define-syntax-rule (syslog-facility name)
  "The facility NAME, such as user, daemon, cron or local0."
  (checked 'name facilities))

(define-syntax-rule (syslog-level name)
  "The level NAME: emergency, alert, critical, error, warning, notice, info or debug."
  (checked 'name levels))

(define (syslog-option? x)
  "Return #t if X is a syslog option."
  (and (assq x options) #t))

(define (syslog-facility? x)
  "Return #t if X is a syslog facility."
  (and (assq x facilities) #t))

(define (syslog-level? x)
  "Return #t if X is a syslog level."
  (and (assq x levels) #t))

(define-record option-set bits)
(define-record level-set levels)

(define syslog-options? option-set?)
(define syslog-mask? level-set?)

(define (make-syslog-options names)
  "Return the set of the options in the list NAMES."
  (make-option-set (apply logior (map (lambda (name) (number-of name options)) names))))

(define (make-syslog-mask names)
  "Return the mask that lets through the levels in the list NAMES."
  (make-level-set (map (lambda (name) (number-of name levels)) names)))

(define-syntax-rule (syslog-options name ...)
  "The set of these options."
  (make-syslog-options '(name ...)))

(define-syntax-rule (syslog-mask name ...)
  "The mask that lets through these levels."
  (make-syslog-mask '(name ...)))

(define (syslog-mask-upto level)
  "Return the mask that lets through LEVEL and all that are more urgent."
  (make-level-set (iota (+ (number-of level levels) 1))))

(define syslog-mask-all (syslog-mask-upto 'debug))

;;; Channels

(define-record channel name options facility mask)

(define current-channel
  (make-fluid (make-channel "scsh" (make-option-set 0) 'user syslog-mask-all)))

(define* (open-syslog-channel #:optional name options facility mask)
  "Return a channel with these settings.  Each that is #f is the current channel's."
  (let ((current (fluid-ref current-channel)))
    (make-channel (or name (channel:name current))
                  (or options (channel:options current))
                  (checked (or facility (channel:facility current)) facilities)
                  (or mask (channel:mask current)))))

(define (close-syslog-channel channel)
  "Finish with CHANNEL.  It holds no descriptor between messages, so none is freed."
  (channel:name channel)
  (if #f #f))

(define (set-syslog-channel! channel)
  "Make CHANNEL the current one."
  (fluid-set! current-channel channel))

(define (with-syslog-channel channel thunk)
  "Call THUNK with CHANNEL as the current one."
  (with-fluid* current-channel channel thunk))

(define (set-syslog-destination! name options facility mask)
  "Change those settings of the current channel that are not given as #f."
  (set-syslog-channel! (open-syslog-channel name options facility mask)))

(define (with-syslog-destination name options facility mask thunk)
  "Call THUNK with those settings of the current channel changed that are not #f."
  (with-syslog-channel (open-syslog-channel name options facility mask) thunk))

(define (syslog level message . destination)
  "Log MESSAGE at LEVEL.  DESTINATION is a channel, or settings for the current one."
  (let ((channel (if (and (pair? destination) (channel? (car destination)))
                     (car destination)
                     (apply open-syslog-channel destination)))
        (urgency (number-of level levels)))
    (when (memv urgency (level-set:levels (channel:mask channel)))
      (%syslog (channel:name channel)
               (option-set:bits (channel:options channel))
               (+ (number-of (channel:facility channel) facilities) urgency)
               message))))
