;;; The documentation of values that have no place for a docstring: constants,
;;; parameters, and the procedures that a record definition makes.

(define-module (limpet help variable-notes)
  #:export (variable-notes))

(define (record-note type what)
  (list (map (lambda (shape) (simple-format #f shape type)) '("~a?" "~a:" "set-~a:" "modify-~a:"))
        (string-append "The predicate and the fields of " what)))

;; Each is a list of names, in which a string is a prefix, and their docstring.
(define variable-notes
  `(((current-input-port) "A parameter: the port that is read by default, and that children read.")
    ((current-output-port) "A parameter: the port that is written by default, and that children write.")
    ((current-error-port error-output-port) "A parameter: the port for errors, children's too.")
    ((current-warning-port) "A parameter: the port for warnings.")
    ((default-prompt-tag) "A parameter: the tag of the prompts that are given none.")

    ((before-prompt-hook) "A hook that is run before each prompt, with no arguments.")
    ((before-command-hook) "A hook that is run before each entry at the prompt, with its text.")
    ((after-command-hook)
     "A hook that is run after each entry at the prompt, with its text, its status and the
seconds that it took.")
    ((directory-change-hook)
     "A hook that is run before a prompt if the working folder has changed, with the old folder
and the new.")
    ((command-not-found-hook)
     "A hook that is run with the words of a command that the prompt cannot find.  A procedure
that deals with it returns the status, or #t for success.")

    ((dry-run?)
     "A parameter: while it is true, commands that are run for their effect, and changes to
files, are shown on standard error and not made.")
    ((log-level) "A parameter: the least urgent level that is logged, of debug, info, warning and error.")
    ((log-destination)
     "A parameter: where the log goes.  It is the symbol stderr or syslog, a file name, a port,
or a list of these.")
    ((log-format) "A parameter: the form of the log's entries, which is the symbol text or json.")
    ((log-name) "A parameter: the name that the system log shows, or #f for the script's.")

    ,(record-note "date" "a date.  Months count from 0, and years from 1900.")
    ,(record-note "file-info" "what file-info returns.")
    ,(record-note "user-info" "what user-info returns.")
    ,(record-note "group-info" "what group-info returns.")
    ,(record-note "host-info" "what host-info returns.")
    ,(record-note "network-info" "what network-info returns.")
    ,(record-note "service-info" "what service-info returns.")
    ,(record-note "protocol-info" "what protocol-info returns.")
    ,(record-note "lock-region" "what make-lock-region returns.")
    ,(record-note "socket" "one of scsh's sockets.")
    ,(record-note "tty-info" "a terminal's modes.  A modifier calls a procedure on the old value.")
    ((md5-digest?) "Return #t if OBJ is an MD5 digest.")
    ((md5-digest->number) "Return the MD5 digest OBJ as an integer.")
    ((syslog-options?) "Return #t if OBJ is a set of options for the system log.")
    ((syslog-mask?) "Return #t if OBJ is a mask of the system log's levels.")
    ((syslog-mask-all) "The mask that lets every level through.")

    ((command-line-arguments) "The script's arguments, as a list of strings.")
    ((home-directory) "The user's home directory.")
    ((exec-path-list) "A fluid: the directories that exec-path searches.")
    ((default-lib-dirs) "The directories that lib-dirs starts with.")
    ((*temp-file-template*)
     "A fluid: a format string with one ~a that names temporary files, or #f for TMPDIR.")
    ((*y-or-n-eof-count*) "How many more times y-or-n? asks after the end of the file.")
    ((scsh-major-version scsh-minor-version scsh-version-string scsh-release-name)
     "The release of scsh whose library this one follows.")

    ((re-trivial) "The regexp that matches the empty string.")
    ((re-empty) "The regexp that never matches.")
    ((re-any re-nonl) "The regexps for any character, and for any but a newline.")
    ((re-bos re-eos re-bol re-eol) "The regexps for the beginning and the end of a string or a line.")

    (("errno/") "The system's error numbers.")
    (("herror/") "The errors of looking up a host.")
    (("signal/") "The numbers of the signals.")
    (("interrupt/") "The numbers of the interrupts, which are their signals'.")
    (("wait/") "Flags for wait: do not block, and report stopped children too.")
    (("open/") "Flags for open-file and open-fdes.")
    (("fdflags/") "The flag for set-fdes-flags that closes a descriptor on exec.")
    (("seek/") "What seek counts from: the start, the present position or the end.")
    (("bufpol/") "The policies for set-port-buffering.")
    (("address-family/" "protocol-family/") "The families of addresses and of sockets.")
    (("socket-type/") "The types of socket.")
    (("internet-address/") "Special IPv4 addresses.")
    (("level/" "socket/" "tcp/" "ip/") "A level and the options for socket-option and set-socket-option.")
    (("message/") "Flags for sending and receiving messages.")
    (("shutdown/") "The directions that shutdown-socket can close.")
    (("ttychar/") "Indices into a terminal's control characters.")
    ((disable-tty-char) "The control character that turns its function off.")
    (("ttyin/") "Bits of a terminal's input flags.")
    (("ttyout/") "Bits of a terminal's output flags.")
    (("ttyc/") "Bits of a terminal's control flags.")
    (("ttyl/") "Bits of a terminal's local flags.")))
