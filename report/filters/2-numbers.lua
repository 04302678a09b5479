-- Quarto has numbered the tables and figures by now. Without it, embedded.lua does so.
local shared = dofile(pandoc.path.join({ pandoc.path.directory(PANDOC_SCRIPT_FILE), "shared.lua" }))

function Pandoc(doc)
  return shared.run(doc, { quarto and "quarto" or "embedded", "sections", "citations" })
end
