;;; emacs.el --- Print what Eglot makes of the server's answers  -*- lexical-binding: t -*-

(defun say (&rest arguments)
  (princ (concat (apply #'format arguments) "\n")))

(defun wait-for (what condition)
  (let ((deadline (time-add nil 120)))
    (while (not (funcall condition))
      (when (time-less-p deadline nil) (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.05)
      ;; Emacs 28 leaves a message unread if it arrives together with a reply, until another one comes.
      (when (eglot-current-server)
        (jsonrpc-async-request (eglot-current-server) :$/nothing nil :error-fn #'ignore)))))

;; In batch mode there is no command loop, which would run the hooks and the idle timers.
(defun visit (file)
  (find-file file)
  (say "%s" major-mode)
  (run-hooks 'post-command-hook)
  (wait-for "Eglot" #'eglot-current-server)
  (flymake-start)
  (wait-for "a diagnostic" #'flymake-diagnostics)
  (dolist (item (flymake-diagnostics))
    (goto-char (flymake-diagnostic-beg item))
    (say "%d %s %s" (line-number-at-pos) (buffer-substring (point) (flymake-diagnostic-end item))
         (car (split-string (flymake-diagnostic-text item) "\n")))))

(defun wait-until-clean ()
  (wait-for "no diagnostics" (lambda () (flymake-start) (not (flymake-diagnostics))))
  (say "0 diagnostics"))

(let ((top default-directory))
  (visit "layout/page.jrag")
  (search-forward "room());")
  (goto-char (match-beginning 0))
  (save-excursion
    (xref-find-definitions "room")
    (say "jumped to %d %s" (line-number-at-pos) (thing-at-point 'word)))
  (delete-char (length "room()"))
  (insert "80")
  (eglot--signal-textDocument/didChange)
  (wait-until-clean)

  (visit (concat top "page.ag"))
  (let ((last-nonmenu-event ?a) ; After a key, Eglot asks in the minibuffer.
        (completing-read-function (lambda (_prompt fixes &rest _) (car (all-completions "Accept the" fixes)))))
    (call-interactively #'eglot-code-actions))
  (wait-until-clean)

  (visit (concat top "Call.g4")))
