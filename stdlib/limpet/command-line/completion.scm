;;; Completion scripts for a declared command line.  They never run the program.
;;;
;;; bash, zsh and fish get one machine.  It walks the words so far, to find the command that
;;; the cursor is in, such as "/remote/add/".  That and what comes next make a state:
;;; "/save/" for an argument, "/save/-" for an option, and "/save/--to" for that one's value.

(define-module (limpet command-line completion)
  #:use-module (srfi srfi-1)
  #:use-module (limpet command-line declarations)
  #:use-module ((limpet strings) #:select (shell-quote))
  #:export (write-completion-script))

(define (spellings option)
  (cons (declared-label option)
        (if (declared-short option) (list (string #\- (declared-short option))) '())))

;; An offer is files, directories, or an alist of words and their descriptions.
(define (offer-for declared)
  (let ((type (declared-type declared)))
    (cond ((list? type) (map (lambda (choice) (cons (simple-format #f "~a" choice) "")) type))
          ((eq? type 'directory) 'directories)
          ((memq type '(symbol integer count number seconds)) '())
          (else 'files))))

;; An alist of states and their offers.
(define (states-of command at inherited)
  (let* ((options (append (remove positional? (command-declarations command)) inherited))
         (offers (map offer-for (filter positional? (command-declarations command))))
         (commands (command-commands command)))
    (append
     (list (cons at (or (find symbol? offers)
                        (append (map (lambda (inner) (cons (command-name inner) (command-help inner))) commands)
                                (concatenate offers))))
           (cons (string-append at "-")
                 (map (lambda (option) (cons (declared-label option) (declared-help option))) options)))
     (append-map (lambda (option)
                   (map (lambda (spelling) (cons (string-append at spelling) (offer-for option)))
                        (if (eq? (declared-kind option) 'option) (spellings option) '())))
                 options)
     (append-map (lambda (inner) (states-of inner (string-append at (command-name inner) "/") options))
                 commands))))

(define (command-states states)
  (filter (lambda (state) (string-suffix? "/" state)) (map car states)))

(define (value-states states)
  (remove (lambda (state) (or (string-suffix? "/" state) (string-suffix? "/-" state))) (map car states)))

(define (say . parts)
  (for-each display parts)
  (newline))

(define (function-name program)
  (string-append "_complete_"
                 (string-map (lambda (char) (if (or (char-alphabetic? char) (char-numeric? char)) char #\_))
                             program)))

;; The part that bash and zsh share.  WORDS is the text for the words before the cursor's.
(define (write-sh-machine states words current action)
  (define (pattern keys) (string-join (map shell-quote keys) "|"))
  (say "  local at=/ option= word")
  (say "  for word in " words "; do")
  (say "    if [[ -n $option ]]; then [[ $word == '=' ]] || option=; continue; fi")
  (say "    case $at$word/ in " (pattern (command-states states)) ") at=$at$word/ ;; esac")
  (say "    case $at$word in " (pattern (value-states states)) ") option=$word ;; esac")
  (say "  done")
  (say "  [[ -z $option && " current " == -* ]] && option=-")
  (say "  case $at$option in")
  (for-each (lambda (state) (say "    " (shell-quote (car state)) ") " (action (cdr state)) " ;;")) states)
  (say "  esac"))

(define (write-bash program states)
  (say (function-name program) "() {")
  (say "  local offered=() current=${COMP_WORDS[COMP_CWORD]#=}")
  (write-sh-machine states "\"${COMP_WORDS[@]:1:COMP_CWORD-1}\"" "$current"
                    (lambda (offer)
                      (case offer
                        ((files) "compopt -o default")
                        ((directories) "compopt -o dirnames")
                        (else (string-append "offered=(" (shell-quote (map car offer)) ")")))))
  (say "  COMPREPLY=()")
  (say "  for word in \"${offered[@]}\"; do")
  (say "    printf -v word %q \"$word\"")
  (say "    if [[ $word == \"$current\"* ]]; then COMPREPLY+=(\"$word\"); fi")
  (say "  done")
  (say "}")
  (say "complete -F " (function-name program) " " (shell-quote program)))

(define (write-zsh program states)
  (define (described entry)
    (string-append (string-join (string-split (car entry) #\:) "\\:")
                   (if (string-null? (cdr entry)) "" ":")
                   (cdr entry)))
  (say (function-name program) "() {")
  (say "  local -a offered")
  (write-sh-machine states "\"${(@)words[2,CURRENT-1]}\"" "$words[CURRENT]"
                    (lambda (offer)
                      (case offer
                        ((files) "_files; return")
                        ((directories) "_files -/; return")
                        (else (string-append "offered=(" (shell-quote (map described offer)) ")")))))
  (say "  _describe word offered")
  (say "}")
  (say "compdef " (function-name program) " " (shell-quote program)))

(define (fish-quote . words)
  (define (escaped char) (if (memv char '(#\\ #\')) (string #\\ char) (string char)))
  (string-join (map (lambda (word) (string-append "'" (string-concatenate (map escaped (string->list word))) "'"))
                    words)))

(define (write-fish program states)
  (say "function " (function-name program))
  (say "    set -l at /")
  (say "    set -l option ''")
  (say "    set -l current (commandline -ct)")
  (say "    for word in (commandline -opc)[2..]")
  (say "        if test -n \"$option\"")
  (say "            set option ''")
  (say "        else if contains -- \"$at$word/\" " (apply fish-quote (command-states states)))
  (say "            set at \"$at$word/\"")
  (say "        else if contains -- \"$at$word\" " (apply fish-quote (value-states states)))
  (say "            set option $word")
  (say "        end")
  (say "    end")
  (say "    test -z \"$option\"; and string match -q -- '-*' \"$current\"; and set option -")
  (say "    switch \"$at$option\"")
  (for-each (lambda (state)
              (say "        case " (fish-quote (car state)))
              (case (cdr state)
                ((files) (say "            __fish_complete_path \"$current\""))
                ((directories) (say "            __fish_complete_directories \"$current\""))
                (else (for-each (lambda (entry)
                                  (say "            printf '%s\\t%s\\n' " (fish-quote (car entry) (cdr entry))))
                                (cdr state)))))
            states)
  (say "    end")
  (say "end")
  (say "complete -c " (fish-quote program) " -f -a '(" (function-name program) ")'"))

;; Limpet's prompt takes a description of the command line, and needs no machine.
(define (completion-clauses command inherited)
  (define (choices declared)
    (let ((offer (offer-for declared)))
      (cond ((eq? offer 'directories) 'folders)
            ((null? offer) 'none)
            ((pair? offer) (map car offer))
            (else offer))))
  (let ((options (append (remove positional? (command-declarations command)) inherited)))
    (append (map (lambda (option)
                   `(option ,@(spellings option) ,(declared-help option)
                            ,@(if (eq? (declared-kind option) 'option) (list (choices option)) '())))
                 options)
            (map (lambda (argument) (list (declared-kind argument) (choices argument)))
                 (filter positional? (command-declarations command)))
            (map (lambda (inner)
                   `(command ,(command-name inner) ,(command-help inner) ,@(completion-clauses inner options)))
                 (command-commands command)))))

(define (write-limpet command built-in)
  (simple-format #t "(define-completion ~s" (command-name command))
  (for-each (lambda (clause) (simple-format #t "\n  ~s" clause)) (completion-clauses command built-in))
  (say ")"))

(define writers `((bash . ,write-bash) (zsh . ,write-zsh) (fish . ,write-fish)))

(define (write-completion-script shell command built-in)
  "Print the script for SHELL.  COMMAND is the whole program, and BUILT-IN lists the options
that it has without declaring them."
  (if (eq? shell 'limpet)
      (write-limpet command built-in)
      ((assq-ref writers shell) (command-name command) (states-of command "/" built-in))))
