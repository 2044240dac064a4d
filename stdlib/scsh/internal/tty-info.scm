;;; The record of a terminal's modes, whose public constructor and copier differ.

(define-module (scsh internal tty-info)
  #:use-module (scsh records)
  #:export (new-tty-info shallow-copy
            tty-info? tty-info:control-chars set-tty-info:control-chars
            tty-info:input-flags set-tty-info:input-flags tty-info:output-flags
            set-tty-info:output-flags tty-info:control-flags set-tty-info:control-flags
            tty-info:local-flags set-tty-info:local-flags tty-info:input-speed
            set-tty-info:input-speed tty-info:output-speed set-tty-info:output-speed
            tty-info:min set-tty-info:min tty-info:time set-tty-info:time
            modify-tty-info:control-chars modify-tty-info:input-flags
            modify-tty-info:output-flags modify-tty-info:control-flags
            modify-tty-info:local-flags modify-tty-info:input-speed
            modify-tty-info:output-speed modify-tty-info:min modify-tty-info:time))

(define-record tty-info
  control-chars input-flags output-flags control-flags local-flags
  input-speed output-speed min time)

(define new-tty-info make-tty-info)
(define shallow-copy copy-tty-info)
