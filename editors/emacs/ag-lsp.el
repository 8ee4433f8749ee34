;;; ag-lsp.el --- Start ag-lsp for attribute grammars  -*- lexical-binding: t -*-

;;; Commentary:
;; Load this file from your init file.  It needs Eglot, which Emacs has from version 29.

;;; Code:
(require 'eglot)

(define-derived-mode ag-grammar-mode prog-mode "AG"
  "A grammar in ag-opt's language, or in UUAGC's.")
(define-derived-mode ag-jastadd-mode java-mode "JastAdd"
  "A file of a JastAdd specification.")
(define-derived-mode ag-parser-mode c-mode "Parser"
  "A grammar for Yacc, Bison, Ox or ANTLR.")

(add-to-list 'auto-mode-alist '("\\.l?ag\\'" . ag-grammar-mode))
(add-to-list 'auto-mode-alist '("\\.\\(ast\\|jrag\\|jadd\\)\\'" . ag-jastadd-mode))
(add-to-list 'auto-mode-alist '("\\.\\([yY]\\|g4\\)\\'" . ag-parser-mode))
(add-to-list 'eglot-server-programs '((ag-grammar-mode ag-jastadd-mode ag-parser-mode) "ag-lsp"))
(add-hook 'ag-grammar-mode-hook #'eglot-ensure)
(add-hook 'ag-jastadd-mode-hook #'eglot-ensure)
(add-hook 'ag-parser-mode-hook #'eglot-ensure)

(provide 'ag-lsp)
;;; ag-lsp.el ends here
