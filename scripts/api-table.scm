#!/usr/bin/env limpet
;;; Reads every page of a JSON API, and prints the items as a table.
;;;
;;;   API_TOKEN=... api-table.scm https://api.github.com/repos/OWNER/NAME/issues number title user.login

(define-command-line
  "Print the items of a JSON API as a table.  Each page names the next in its Link header.
The variable API_TOKEN may hold a bearer token."
  (option items "The field of a page that holds its items, if the page is not an array")
  (option attempts "How often to try each page" #:type 'count #:default 5)
  (option timeout "Seconds for each attempt" #:short #\t #:type 'seconds #:default 30)
  (flag csv? "Print CSV")
  (argument url "The first page")
  (arguments fields "The columns, such as id or user.login" #:required? #t))

(use-modules (srfi srfi-1) (web uri))

(define token (and=> (getenv "API_TOKEN") secret))

(define (origin address)
  (let ((uri (string->uri address)))
    (and uri (list (uri-scheme uri) (uri-host uri) (uri-port uri)))))

(define (passing-trouble? e)
  "Whether the server was out of reach, broken or busy.  To repeat a request that it refused would not help."
  (and (fetch-error? e)
       (let ((status (fetch-error-status e)))
         (or (not status) (= status 429) (>= status 500)))))

(define (pause-as-asked e attempt)
  (log-warning "attempt ~a failed: ~a" attempt (exception->string e))
  (let* ((asked (and=> (fetch-error-response e) (lambda (response) (fetch-header response "retry-after"))))
         (seconds (and asked (string->number asked))))
    (when (exact-integer? seconds) (sleep (max 0 (min seconds 600))))))

(define (get-page address)
  ;; A page could name any server as the next, and the token is only for the first.
  (let ((authorization (and token (equal? (origin address) (origin url)) (string-append "Bearer " token))))
    (retry (lambda ()
             (fetch address #:timeout timeout
                    #:headers `((accept . "application/json") (authorization . ,authorization))))
           #:attempts attempts #:delay 0.2 #:jitter? #t #:when passing-trouble? #:on-retry pause-as-asked)))

(define (field-of value name)
  (apply json-ref value (map string->symbol (split-string name "."))))

(define (items-of page)
  (let* ((value (json-read (fetch-body page)))
         (found (if items (field-of value items) value)))
    (unless (vector? found)
      (error "This page has no array of items; name it with --items:" (fetch-url page)))
    (vector->list found)))

(define (all-items)
  (let loop ((address url) (seen '()) (pages '()))
    (cond ((not address) (concatenate (reverse pages)))
          ((member address seen) (error "The pages go round in a circle:" address))
          (else (let ((page (get-page address)))
                  (loop (fetch-link page "next") (cons address seen) (cons (items-of page) pages)))))))

(define (cell value)
  (cond ((or (not value) (json-null? value)) "")
        ((or (string? value) (number? value)) value)
        (else (json->string value))))

(define rows
  (map (lambda (item) (map (lambda (name) (cell (field-of item name))) fields))
       (all-items)))

(if csv?
    (write-csv (cons fields rows))
    (print-table rows #:header fields))
