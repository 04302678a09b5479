-- After Quarto has drawn what is its own: lay out the rest in the house style.
local shared = dofile(pandoc.path.join({ pandoc.path.directory(PANDOC_SCRIPT_FILE), "shared.lua" }))

function Pandoc(doc)
  doc = shared.run(doc, { "acronyms", shared.format })
  doc.blocks = doc.blocks:filter(function(block) return not shared.is_ours(block, "meta") end)
  return doc
end
