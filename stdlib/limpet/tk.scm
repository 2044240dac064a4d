;;; Windows, through the system's wish.  docs/tasks/tk.md tells how to read Tk's manual for Scheme.

(define-module (limpet tk)
  #:use-module (srfi srfi-1)
  #:use-module (ice-9 match)
  #:use-module (limpet tk commands)
  #:use-module (limpet tk connection)
  #:use-module (limpet tk wire)
  #:replace (bind)
  #:export (tcl tcl->list tcl-lambda tk-error? tk-widget name->window window->name
            button canvas checkbutton entry frame label labelframe listbox menu menubutton message
            panedwindow radiobutton scale scrollbar spinbox text toplevel
            pack grid place destroy focus wm winfo tk-variable set-tk-variable!
            tk-main-loop tk-update after after-cancel tk-watch
            tk-message-box tk-open-file tk-save-file tk-choose-directory tk-choose-color))

(define (tcl . words)
  "Run the Tcl command that has these WORDS, and return its result as a string.  A keyword is an
option, a list is a Tcl list, and a procedure is a callback.  Nothing in a word is substituted."
  (run-command (current-wish) words))

(define (tcl->list text)
  "Return the items of the Tcl list TEXT, as strings."
  (drop-right (split-fields (tcl '::limpet::items text)) 1))

(define (tk-error? obj)
  "Return #t if OBJ is what is raised when a command of Tk fails, or Tk cannot start."
  (and (exception? obj) (eq? (exception-kind obj) 'tk-error)))

(define-syntax tcl-lambda
  (lambda (form)
    "(tcl-lambda (fields parameter ...) body ...) makes a callback.  FIELDS, which may be left out, is a
string such as \"%x %y\" that says what a binding passes.  A parameter is a name, which gets a
string, or (type name), where the type is number, boolean, symbol, widget or string."
    #((cacheable . #t))
    (define (typed parameter)
      (syntax-case parameter ()
        ((type name) parameter)
        (name #'(string name))))
    (syntax-case form ()
      ((_ (fields . parameters) body body* ...)
       (string? (syntax->datum #'fields))
       #'(let ((procedure (tcl-lambda parameters body body* ...)))
           (with-event-fields fields (lambda arguments (apply procedure arguments)))))
      ((_ (parameter ... . rest) body body* ...)
       (with-syntax ((((type name) ...) (map typed #'(parameter ...))))
         #'(lambda (name ... . rest)
             (let ((name (text->value 'type name)) ...)
               body body* ...)))))))

;;; Widgets

(define (name->window path)
  "Return the widget whose path name is PATH, a string or a symbol.  The main window's is \".\"."
  (let ((name (if (symbol? path) (symbol->string path) path)))
    (when (string=? (tcl 'winfo 'exists name) "0")
      (tk-error "there is no window ~S" name))
    (make-widget (current-wish) name)))

(define (window->name widget)
  "Return the path name of WIDGET."
  (or (widget-path widget) (tk-error "expected a widget: ~S" widget)))

(define widget-count 0)

(define (new-path parent)
  (set! widget-count (+ widget-count 1))
  (simple-format #f "~a.limpet~a" (if (string=? parent ".") "" parent) widget-count))

(define (tk-widget class . arguments)
  "(tk-widget class [place] option ...) makes a widget of CLASS, such as ttk::progressbar, and returns
it as a procedure that runs the widget's commands.  PLACE is its parent, by default the main window,
or its own path name.  A path name that is a symbol is also defined as a variable."
  (define (create path options)
    (make-widget (current-wish) (apply tcl class path options)))
  (match arguments
    (((? symbol? name) . options)
     (let ((widget (create name options)))
       (module-define! (current-module) name widget)
       widget))
    (((? string? path) . options) (create path options))
    (((? widget-path parent) . options) (create (new-path (widget-path parent)) options))
    (options (create (new-path ".") options))))

(define-syntax-rule (define-widgets (class documentation) ...)
  (begin
    (define (class . arguments)
      documentation
      (apply tk-widget 'class arguments))
    ...))

(define-widgets
  (button "Make a button, as tk-widget does.")
  (canvas "Make a surface to draw on, as tk-widget does.")
  (checkbutton "Make a box that is on or off, as tk-widget does.")
  (entry "Make a field for one line of text, as tk-widget does.")
  (frame "Make a container for other widgets, as tk-widget does.")
  (label "Make a label, as tk-widget does.")
  (labelframe "Make a container with a title, as tk-widget does.")
  (listbox "Make a list to choose from, as tk-widget does.")
  (menu "Make a menu, as tk-widget does.")
  (menubutton "Make a button that opens a menu, as tk-widget does.")
  (message "Make a label that wraps its text, as tk-widget does.")
  (panedwindow "Make a container with a divider that can be moved, as tk-widget does.")
  (radiobutton "Make one of a set of choices, as tk-widget does.")
  (scale "Make a slider, as tk-widget does.")
  (scrollbar "Make a scrollbar, as tk-widget does.")
  (spinbox "Make a field with arrows that step its value, as tk-widget does.")
  (text "Make an area of text, as tk-widget does.")
  (toplevel "Make another window, as tk-widget does."))

(define-syntax-rule (define-commands (command documentation) ...)
  (begin
    (define (command . arguments)
      documentation
      (apply tcl 'command arguments))
    ...))

(define-commands
  (pack "Run Tk's pack, which sets widgets along the sides of their parent.")
  (grid "Run Tk's grid, which sets widgets in rows and columns.")
  (place "Run Tk's place, which sets a widget at a given position.")
  (destroy "Destroy the widgets.  To destroy \".\" ends tk-main-loop.")
  (focus "Run Tk's focus, which gives a widget the keyboard, or tells which has it.")
  (wm "Run Tk's wm, which sets a window's title, its size and the like.")
  (winfo "Run Tk's winfo, which tells about a widget."))

(define (bind target . arguments)
  "(bind widget event callback) has CALLBACK called on each EVENT, such as \"<Return>\".  If it returns
the symbol break, the widget's own bindings do not run.  On a socket, this is the core's bind."
  (if (port? target)
      (apply (@ (guile) bind) target arguments)
      (apply tcl 'bind target arguments)))

(define (tk-variable name)
  "Return the value of the Tcl variable NAME, such as a widget's #:variable, as a string."
  (tcl 'set name))

(define (set-tk-variable! name value)
  "Set the Tcl variable NAME to VALUE.  The widgets that show it follow."
  (tcl 'set name value)
  *unspecified*)

;;; Events

(define (tk-main-loop)
  "Handle events until the main window is destroyed."
  (run-main-loop (current-wish))
  *unspecified*)

(define (tk-update)
  "Handle the events that are waiting, and redraw.  Call it now and then during long work."
  (tcl 'update)
  *unspecified*)

(define (after milliseconds thunk)
  "Have THUNK called once, when events are handled and MILLISECONDS have passed.  The symbol idle means
as soon as there is nothing else to do.  Return a timer for after-cancel."
  (unless (procedure? thunk)
    (tk-error "expected a procedure: ~S" thunk))
  (letrec* ((wish (current-wish))
            (number (add-callback! wish (lambda ()
                                          (remove-callback! wish number)
                                          (thunk)
                                          #f))))
    (cons (tcl 'after (if (real? milliseconds) (inexact->exact (round milliseconds)) milliseconds)
               (list '::limpet::call number))
          number)))

(define (after-cancel timer)
  "Cancel TIMER, unless it has run."
  (and=> (open-wish)
         (lambda (wish)
           (remove-callback! wish (cdr timer))
           (tcl 'after 'cancel (car timer))))
  *unspecified*)

(define (tk-watch port procedure)
  "Have tk-main-loop call PROCEDURE on each line that comes on PORT, and lastly on the end-of-file
object.  If PROCEDURE is #f, stop watching PORT."
  (unless (and (input-port? port) (file-port? port))
    (tk-error "expected an input port on a pipe, a socket or a file: ~S" port))
  (watch-port! (current-wish) port procedure))

;;; Dialogs

(define (choice text)
  (and (not (string-null? text)) text))

(define (tk-message-box text . options)
  "Show TEXT, and return the name of the button that is pressed, as a symbol.  The OPTIONS are those of
Tk's tk_messageBox, such as #:type 'yesno."
  (string->symbol (apply tcl 'tk_messageBox #:message text options)))

(define (tk-open-file . options)
  "Ask for a file to open, and return its name or #f.  The OPTIONS are those of Tk's tk_getOpenFile."
  (choice (apply tcl 'tk_getOpenFile options)))

(define (tk-save-file . options)
  "Ask for a file to write, and return its name or #f.  The OPTIONS are those of Tk's tk_getSaveFile."
  (choice (apply tcl 'tk_getSaveFile options)))

(define (tk-choose-directory . options)
  "Ask for a directory, and return its name or #f.  The OPTIONS are those of Tk's tk_chooseDirectory."
  (choice (apply tcl 'tk_chooseDirectory options)))

(define (tk-choose-color . options)
  "Ask for a colour, and return it as in \"#ff8000\", or #f.  The OPTIONS are those of Tk's tk_chooseColor."
  (choice (apply tcl 'tk_chooseColor options)))
