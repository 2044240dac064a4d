;;; Sequencing, and labels that can be restarted or returned from by name.

(define-module (limpet flow)
  #:use-module (guile internal escapes)
  #:export (progn prog1 label restart return))

(define-syntax progn
  (syntax-rules ()
    "(progn BODY ...) evaluates BODY and returns what its last form does, or #f."
    ((_) #f)
    ((_ body ...) (let () body ...))))

(define-syntax-rule (prog1 first more ...)
  "Evaluate FIRST and then MORE, and return what FIRST did."
  (call-with-values (lambda () first)
    (lambda results more ... (apply values results))))

;; The labels that control is inside, innermost first.  Each is a name and a
;; procedure that leaves the label, given the list of its values or #f to restart.
(define labels (make-fluid '()))

(define (call-with-label name thunk)
  (let ((results
         (call/ec
          (lambda (leave)
            (with-fluid* labels (acons name leave (fluid-ref labels))
                         (lambda () (call-with-values thunk list)))))))
    (if results
        (apply values results)
        (call-with-label name thunk))))

(define (leave-innermost who results)
  (when (null? (fluid-ref labels))
    (scm-error 'misc-error who "Not inside any label" '() #f))
  ((cdar (fluid-ref labels)) results))

(define (leave-named who name results)
  (let ((found (assoc name (fluid-ref labels))))
    (unless found
      (scm-error 'misc-error who "Not inside a label named ~S" (list name) #f))
    ((cdr found) results)))

;; A bare word stands for itself.  Any other name is evaluated.
(define-syntax label-name
  (lambda (form)
    #((cacheable . #t))
    (syntax-case form ()
      ((_ name) (if (identifier? #'name) #''name #'name)))))

(define-syntax-rule (label name body ...)
  "Evaluate BODY under the label NAME.  Until it ends, BODY and whatever it calls
can `restart' it or `return' from it."
  (call-with-label (label-name name) (lambda () (progn body ...))))

(define-syntax restart
  (syntax-rules ()
    "(restart [NAME]) starts again the body of the label NAME, or of the innermost."
    ((_) (leave-innermost "restart" #f))
    ((_ name) (leave-named "restart" (label-name name) #f))))

(define-syntax return
  (syntax-rules ()
    "(return [VALUE [NAME]]) ends the label NAME, or the innermost, with VALUE or #f."
    ((_) (return #f))
    ((_ value) (leave-innermost "return" (list value)))
    ((_ value name) (leave-named "return" (label-name name) (list value)))))
