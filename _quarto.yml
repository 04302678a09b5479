# Both engines read this file. The embedded one refuses a key that it does not know.
project:
  type: default
  output-dir: output/quarto
  execute-dir: project
  post-render: report/finish.py
  pre-render: report/watch.py
  render:
    - report/report.qmd
    - report/appendix.qmd

jupyter: python3
execute:
  echo: false
  warning: false
  output: asis
  daemon: false

lang: en-GB
bibliography: report/references.bib
wrap: none

# Before Quarto's own filters, so that both engines number and lay out alike.
filters:
  - at: pre-ast
    path: report/filters/main.lua

format:
  html:
    theme: none
    minimal: true
    template: report/theme/page.html
    html-math-method: mathml
  typst:
    template: report/theme/page.typ
    font-paths: /report/theme/fonts
  docx:
    reference-doc: report/theme/reference.docx
