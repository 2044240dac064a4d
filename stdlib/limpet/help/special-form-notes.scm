;;; The documentation of the keywords that the expander knows itself.  It is here,
;;; and not beside them, so that start-up does not read it.

(define-module (limpet help special-form-notes)
  #:export (special-form-notes))

;; Each is a keyword, the ways to use it, and its docstring.
(define special-form-notes
  '((define "(define name value)" "(define (name parameter ...) body ...)"
      "Bind NAME to VALUE, or to a procedure.  A string at the head of BODY is its
documentation.")
    (define* "(define* (name parameter ...) body ...)"
      "Bind NAME to a procedure whose parameters are as for lambda*.")
    (define-inlinable "(define-inlinable (name parameter ...) body ...)"
      "As define, but a call with the wrong number of arguments is a syntax error.")
    (set! "(set! name value)" "(set! (getter argument ...) value)"
          "Give the variable NAME a new VALUE, or call the setter of GETTER.")
    (let "(let ((name value) ...) body ...)" "(let loop ((name value) ...) body ...)"
         "Evaluate BODY with each NAME bound to its VALUE.  Calling LOOP runs BODY again
with other values.")
    (let* "(let* ((name value) ...) body ...)"
      "As let, but each VALUE sees the names before it.")
    (letrec "(letrec ((name value) ...) body ...)"
      "As let, but each VALUE sees all the names, so procedures can call each other.")
    (letrec* "(letrec* ((name value) ...) body ...)"
      "As letrec, with the values computed in order.")
    (lambda "(lambda (parameter ...) body ...)" "(lambda (parameter ... . rest) body ...)"
            "Return a procedure.  REST gets a list of the arguments that are left over.")
    (lambda* "(lambda* (required ... #:optional optional ... #:key key ... . rest) body ...)"
      "Return a procedure with optional and keyword parameters.  Each of those is a name,
which defaults to #f, or (name default).  #:allow-other-keys may follow the keys, and
#:rest may stand for the dot.")
    (case-lambda "(case-lambda (parameters body ...) ...)"
                 "Return a procedure that runs the first clause whose PARAMETERS fit its arguments.")
    (case-lambda* "(case-lambda* (parameters body ...) ...)"
                  "As case-lambda, with PARAMETERS as for lambda*.")

    (if "(if test consequent)" "(if test consequent alternative)"
        "Evaluate CONSEQUENT unless TEST gives #f, and otherwise ALTERNATIVE.")
    (when "(when test body ...)" "Evaluate BODY unless TEST gives #f.")
    (unless "(unless test body ...)" "Evaluate BODY if TEST gives #f.")
    (cond "(cond (test body ...) ... (else body ...))"
          "Evaluate the BODY of the first TEST that holds.  A clause (test => procedure) calls
PROCEDURE on the value of TEST.")
    (case "(case key ((datum ...) body ...) ... (else body ...))"
      "Evaluate the BODY of the first clause with a DATUM that is eqv? to KEY.  For strings,
use match.")
    (and "(and test ...)" "Evaluate each TEST until one gives #f.  Return the last value, or #t.")
    (or "(or test ...)" "Return the value of the first TEST that does not give #f, or #f.")
    (begin "(begin form ...)" "Evaluate each FORM in turn, and return the last one's values.")
    (do "(do ((name first next) ...) (test result ...) body ...)"
        "Evaluate BODY until TEST holds, and then RESULT.  Each NAME starts as FIRST, and
becomes NEXT after each round.")
    (else "Marks the last clause of cond, case and their kin.")
    (=> "In a clause of cond or case, marks a procedure to call on the tested value.")

    (quote "(quote datum)" "'datum" "Return DATUM without evaluating it.")
    (quasiquote "(quasiquote template)" "`template"
                "As quote, but evaluate the parts that unquote and unquote-splicing mark.")
    (unquote "(unquote expression)" ",expression"
             "In a quasiquote or a process form, insert the value of EXPRESSION.")
    (unquote-splicing "(unquote-splicing expression)" ",@expression"
                      "In a quasiquote or a process form, insert the items of the list that EXPRESSION gives.")

    (define-syntax "(define-syntax keyword transformer)" "Bind KEYWORD to a macro.")
    (define-syntax-rule "(define-syntax-rule (keyword . pattern) template)"
      "Bind KEYWORD to a macro with one rule.  A docstring may come before TEMPLATE.")
    (define-syntax-parameter "(define-syntax-parameter keyword transformer)"
      "Bind KEYWORD to a macro that syntax-parameterize can replace.")
    (syntax-parameterize "(syntax-parameterize ((keyword transformer) ...) body ...)"
      "Expand BODY with each syntax parameter KEYWORD given another meaning.")
    (let-syntax "(let-syntax ((keyword transformer) ...) body ...)"
      "Expand BODY with each KEYWORD bound to a macro.")
    (letrec-syntax "(letrec-syntax ((keyword transformer) ...) body ...)"
      "As let-syntax, but the macros can use each other.")
    (syntax-rules "(syntax-rules (literal ...) (pattern template) ...)"
      "Return a transformer that rewrites a form by the first PATTERN that fits it.  A name
to use as the ellipsis may come before the literals, and a docstring after them.")
    (syntax-case "(syntax-case form (literal ...) (pattern fender result) ...)"
        "Evaluate the RESULT of the first PATTERN that fits the syntax object FORM and whose
FENDER, which is optional, holds.")
    (with-syntax "(with-syntax ((pattern form) ...) body ...)"
      "Evaluate BODY with the variables of each PATTERN bound to the parts of its FORM.")
    (with-ellipsis "(with-ellipsis name body ...)"
      "Use NAME as the ellipsis in the patterns and templates of BODY.")
    (syntax "(syntax template)" "#'template"
            "Return TEMPLATE as a syntax object, with its pattern variables filled in.")
    (quote-syntax "(quote-syntax form)" "Return FORM as a syntax object, with nothing filled in.")
    (quasisyntax "(quasisyntax template)" "#`template"
                 "As syntax, but evaluate the parts that unsyntax and unsyntax-splicing mark.")
    (unsyntax "(unsyntax expression)" "#,expression"
              "In a quasisyntax, insert the value of EXPRESSION.")
    (unsyntax-splicing "(unsyntax-splicing expression)" "#,@expression"
                       "In a quasisyntax, insert the items of the list that EXPRESSION gives.")
    (syntax-error "(syntax-error message form ...)" "Raise a syntax error when this is expanded.")
    (eval-when "(eval-when (situation ...) body ...)"
      "Evaluate BODY only in those situations: expand, compile, load or eval.")
    (_ "In a pattern, matches anything and binds nothing.")
    (... "In a pattern or a template, repeats what comes before it.")

    (define-module "(define-module (name ...) option ...)"
      "Make the rest of the file a module.  The options include #:use-module interface,
#:export (name ...), #:re-export (name ...), #:replace (name ...) and #:pure.")
    (use-modules "(use-modules interface ...)"
                 "Import modules.  An INTERFACE is a module's name, or a list of that and then any of
#:select (name ...), #:hide (name ...), #:prefix symbol and #:renamer procedure.")
    (export "(export name ...)"
            "Export variables of the current module.  (inner . outer) exports one by another name.")
    (export! "(export! name ...)"
             "As export, and let each NAME replace any other that an importer has.")
    (export-syntax "(export-syntax name ...)" "An older name for export.")
    (re-export "(re-export name ...)" "Export names that the current module imports.")
    (re-export-syntax "(re-export-syntax name ...)" "An older name for re-export.")
    (@ "(@ (module ...) name)" "Refer to an export of a module without importing it.")
    (@@ "(@@ (module ...) name)" "Refer to a binding of a module, exported or not.")))
