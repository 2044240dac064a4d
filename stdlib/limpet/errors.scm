;;; Exceptions as text.

(define-module (limpet errors)
  #:effects computes
  #:use-module ((srfi srfi-1) #:select (remove take-while))
  #:use-module ((guile internal failure) #:select (exception-text))
  #:export (exception->string))

;; The report of a pipeline lists its stages below the cause.
(define (part-of-cause? line)
  (not (string-prefix? "  stage 1, " line)))

(define (exception->string exception)
  "Return the cause of EXCEPTION on one line, as the report of an uncaught one gives
it.  EXCEPTION may be any object that was raised."
  (let ((lines (string-split (exception-text exception) (char-set #\newline #\return))))
    (string-join (remove string-null? (map string-trim-both (take-while part-of-cause? lines))))))
