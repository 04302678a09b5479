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
  daemon: false

lang: en-GB
bibliography: report/references.bib
wrap: none

# For a figure that a cell draws.
fig-width: 6.3
fig-height: 3.6
fig-dpi: 200
fig-cap-location: top
crossref:
  title-delim: "&#46;" # Quarto would take a plain full stop for a path

filters:
  - at: pre-ast
    path: report/filters/1-content.lua
  - at: post-quarto
    path: report/filters/2-numbers.lua
  - at: post-render
    path: report/filters/3-layout.lua

format:
  html:
    theme: none
    minimal: true
    template: report/theme/page.html
    html-math-method: mathml
    embed-resources: true
  typst:
    template: report/theme/page.typ
    font-paths: /report/theme/fonts
    citeproc: true
    pdf-standard: ua-1
  docx:
    reference-doc: report/theme/reference.docx
