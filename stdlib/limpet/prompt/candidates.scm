;;; The procedures of the completions that come with limpet.  Each takes the
;;; words so far, from the command's name to the one that is being typed.

(define-module (limpet prompt candidates)
  #:use-module (srfi srfi-1)
  #:use-module (ice-9 regex)
  #:use-module ((ice-9 ftw) #:select (scandir))
  #:use-module ((ice-9 textual-ports) #:select (get-string-all))
  #:use-module ((scsh directories) #:select (glob))
  #:use-module (limpet process)
  #:export (git-commands git-options git-refs git-refs-or-files git-remotes limpet-options make-targets
            manual-options processes scp-hosts signal-names signal-options ssh-hosts systemd-units))

(define (lines text) (string-split text #\newline))

(define (words-of text) (string-tokenize text (char-set-complement char-set:whitespace)))

(define (output-lines . command)
  "Return what COMMAND prints, whatever its status, and nothing if it cannot be run."
  (or (false-if-exception
       (let ((result (run/result (,@command))))
         (lines (string-append (result-stdout result) (result-stderr result)))))
      '()))

(define (answer-lines . command)
  "Return what COMMAND prints if it succeeds."
  (or (false-if-exception (run/strings (,@command))) '()))

(define (file-text name)
  (or (and (eq? (and=> (stat name #f) stat:type) 'regular)
           (false-if-exception (call-with-input-file name get-string-all)))
      ""))

(define (matches pattern texts)
  "For each of TEXTS that PATTERN matches, return the list of its groups."
  (let ((regexp (make-regexp pattern)))
    (filter-map (lambda (text)
                  (and=> (regexp-exec regexp text)
                         (lambda (found)
                           (map (lambda (group) (match:substring found group))
                                (iota (- (match:count found) 1) 1)))))
                texts)))

(define (value-after names words)
  "Return the word that follows any of NAMES, unless it is the one being typed."
  (let ((rest (find-tail (lambda (word) (member word names)) words)))
    (and rest (> (length rest) 2) (cadr rest))))

(define (manual-options words) (%manual-options (basename (car words))))

(define (options-in-help text)
  "Return the options in lines such as \"  -a, --all   what it does\"."
  (append-map (lambda (parts)
                (map (lambda (name) (list (car name) (caddr parts)))
                     (matches "^(--?[[:alnum:]][[:alnum:]-]*)" (words-of (car parts)))))
              (matches "^ +(-([^ ]| [^ ])*) *(.*)" text)))

(define (limpet-options words)
  (options-in-help
   (take-while (lambda (line) (not (string-prefix? "After" line))) (answer-lines (car words) "--help"))))

;;; git

(define (git words . arguments)
  (apply answer-lines "git" "-C" (or (value-after '("-C") (take words (min 4 (length words)))) ".") arguments))

(define (git-commands words)
  (let ((described (matches "^   ([^ ]+) +(.*)" (git words "help" "--all"))))
    (map (lambda (name) (or (assoc name described) name))
         (git words "--list-cmds=list-mainporcelain,others,nohelpers,alias,list-complete,config"))))

(define (git-remotes words) (git words "remote"))

(define (git-refs words)
  (git words "for-each-ref" "--format=%(refname:short)" "refs/heads" "refs/tags" "refs/remotes"))

(define (git-refs-or-files words)
  (if (member "--" words) 'files `(or files ,(git-refs words))))

(define (git-subcommand words)
  (cond ((member (car words) '("-C" "-c" "--git-dir" "--work-tree")) (git-subcommand (cddr words)))
        ((string-prefix? "-" (car words)) (git-subcommand (cdr words)))
        (else (car words))))

;; These take most of their options from code that cannot list them.
(define diff-options
  '("--cached" "--color-words" "--ignore-all-space" "--name-only" "--name-status" "--patch" "--stat" "--word-diff"))
(define log-options
  '("--all" "--author=" "--first-parent" "--format=" "--graph" "--grep=" "--no-merges" "--oneline" "--reverse" "--since="))

(define (git-options words)
  ;; Only a built-in command is asked: an alias or an add-on might do anything with -h.
  (let* ((command (git-subcommand (cdr words)))
         (listed (if (member command (git words "--list-cmds=builtins"))
                     (options-in-help (map (lambda (line) (regexp-substitute/global #f "\\[no-\\]" line 'pre 'post))
                                           (output-lines "git" command "-h")))
                     '())))
    ;; A later description replaces an earlier one, and those of -h are the shortest.
    (append (cond ((equal? command "diff") (cons "--staged" diff-options))
                  ((member command '("log" "show")) (append log-options (cdr diff-options)))
                  (else '()))
            (remove (lambda (option) (assoc (string-trim-right (car option) #\=) listed))
                    (%manual-options (string-append "git-" command)))
            listed)))

;;; make

(define (make-targets words)
  ;; The makefiles are read and not given to make, which would run their $(shell ...).
  (let* ((folder (or (value-after '("-C" "--directory") words) "."))
         (within (lambda (name) (if (absolute-file-name? name) name (in-vicinity folder name))))
         (plain? (lambda (name) (not (string-any (char-set #\$ #\% #\( #\)) name)))))
    (define (targets file depth)
      (let ((text (lines (file-text (within file)))))
        (append (append-map (lambda (rule)
                              (map (lambda (name) (list name (last rule)))
                                   (filter (lambda (name) (and (plain? name) (not (string-prefix? "." name))))
                                           (words-of (car rule)))))
                            (matches "^([^\t#:=][^#:=]*)::?($|[^:=][^#]*)?(## *(.*)|#.*)?$" text))
                (if (< depth 4)
                    (append-map (lambda (included) (targets included (+ depth 1)))
                                (filter plain? (append-map (compose words-of car) (matches "^[-s]?include +(.*)" text))))
                    '()))))
    (let ((file (or (value-after '("-f" "--file") words)
                    (find (compose file-exists? within) '("GNUmakefile" "makefile" "Makefile")))))
      (if file (targets file 0) '()))))

;;; ssh

(define (known-hosts)
  (let ((own (in-vicinity (or (getenv "HOME") "") ".ssh")))
    (define (configured file depth)
      (let ((text (lines (file-text file))))
        (append (append-map (compose words-of car) (matches "^[ \t]*[Hh]ost[ \t=]+([^#]*)" text))
                (append-map (lambda (pattern)
                              (append-map (lambda (file) (configured file (+ depth 1)))
                                          (glob (cond ((absolute-file-name? pattern) pattern)
                                                      ((string-prefix? "~/" pattern) (string-append own "/.." (substring pattern 1)))
                                                      (else (in-vicinity own pattern))))))
                            (if (< depth 4) (append-map (compose words-of car) (matches "^[ \t]*[Ii]nclude[ \t]+([^#]*)" text)) '())))))
    (define (seen file)
      (map car (matches "^\\[?([^]]+)"
                        (append-map (lambda (line) (string-split (car line) #\,))
                                    (matches "^([^#|@ ][^ ]*) " (lines (file-text file)))))))
    (remove (lambda (host) (string-any (char-set #\* #\? #\!) host))
            (append (configured (in-vicinity own "config") 0)
                    (configured "/etc/ssh/ssh_config" 0)
                    (seen (in-vicinity own "known_hosts"))
                    (seen "/etc/ssh/ssh_known_hosts")))))

(define (ssh-hosts words)
  (let* ((word (last words))
         (user (substring word 0 (+ 1 (or (string-index word #\@) -1)))))
    (map (lambda (host) (string-append user host)) (known-hosts))))

(define (scp-hosts words)
  (map (lambda (host) (string-append host ":")) (ssh-hosts words)))

;;; kill

(define (signal-names words)
  '("ALRM" "CONT" "HUP" "INT" "KILL" "QUIT" "STOP" "TERM" "TSTP" "USR1" "USR2" "WINCH"))

(define (signal-options words)
  (map (lambda (name) (string-append "-" name)) (signal-names words)))

(define (processes words)
  (filter-map (lambda (pid)
                (let ((status (stat (in-vicinity "/proc" pid) #f))
                      (command (file-text (string-append "/proc/" pid "/cmdline"))))
                  (and status
                       (memv (geteuid) (list 0 (stat:uid status)))
                       (not (string-null? command))
                       (not (= (string->number pid) (getpid)))
                       (list pid (string-trim-right (string-join (string-split command #\nul)))))))
              (or (scandir "/proc" (lambda (name) (string-every char-set:digit name))) '())))

;;; systemctl

(define (systemd-units words)
  (let ((ask (lambda (command)
               (apply answer-lines "systemctl" command "--all" "--plain" "--no-legend" "--no-pager"
                      (if (member "--user" words) '("--user") '())))))
    (append (matches "^([^ ]+)" (ask "list-unit-files"))
            (matches "^ *([^ ]+) +[^ ]+ +[^ ]+ +[^ ]+ +(.*)" (ask "list-units")))))
