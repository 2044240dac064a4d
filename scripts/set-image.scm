#!/usr/bin/env limpet
;;; Changes the image of one service in a Compose file, keeping the file's comments, and
;;; tells a webhook.  If the webhook cannot be told, the file is put back as it was.

(define-command-line
  "Set the image of SERVICE in a Compose file, and report the change to a webhook."
  (flag dry-run? "Show what would be done" #:short #\n)
  (option file "The Compose file" #:short #\f #:type 'file #:default "compose.yml")
  (option webhook "The URL to tell" #:env "WEBHOOK_URL" #:required? #t #:placeholder "URL")
  (option key "A key to sign the message with" #:env "WEBHOOK_KEY" #:type secret)
  (option attempts "How often to try the webhook" #:type 'count #:default 3)
  (argument service "The service's name" #:type 'symbol)
  (argument image "Such as shop:1.5"))

(define (tell-webhook message)
  (let ((body (json->string message)))
    (retry (lambda ()
             (fetch webhook #:body body #:timeout 10
                    #:headers `((content-type . "application/json")
                                (x-hub-signature-256 . ,(and key (string-append "sha256=" (hmac-sha256 key body)))))))
           #:attempts attempts #:delay 0.5
           ;; A refusal such as 403 would only be given again.
           #:when (lambda (failure)
                    (not (and (fetch-error? failure) (< (or (fetch-error-status failure) 500) 500)))))))

(define original (read-file file))
(define settings (json-ref (yaml-read-file file) 'services service))

(unless settings
  (usage-error "~a has no service named ~a" file service))

(with-dry-run dry-run?
  (cond ((yaml-edit-file file (lambda (data) (json-set data 'services service 'image image)))
         (let ((told? #f))
           (dynamic-wind
             (const #t)
             (lambda ()
               (tell-webhook `((service . ,(symbol->string service))
                               (from . ,(or (json-ref settings 'image) 'null))
                               (to . ,image)
                               (time . ,(format-time #:zone "UTC"))))
               (set! told? #t))
             (lambda () (unless told? (write-file file original)))))
         (format #t "~a: ~a -> ~a~%" service (or (json-ref settings 'image) "none") image))
        (else (format #t "~a already has ~a~%" service image))))
