-- The one filter of both engines: each step below is a file beside this one.
local folder = pandoc.path.directory(PANDOC_SCRIPT_FILE)

local function step(name)
  return dofile(pandoc.path.join({ folder, name .. ".lua" }))
end

local shared = step("shared")
shared.load = step
shared.theme = pandoc.path.join({ folder, "..", "theme" })

local function no_shortcode(str)
  if str.text:find("[{}][{}]") then
    return shared.split_at_braces(str.text, pandoc.Str)
  end
end

function Pandoc(doc)
  local format = FORMAT:match("^html") or FORMAT
  if format ~= "html" and format ~= "typst" and format ~= "docx" then
    shared.fail("The report has no layout for the format " .. FORMAT)
  end
  shared.format = format
  for _, name in ipairs({ "cells", "crossref", "references", "tables", "acronyms", format }) do
    doc = step(name)(doc, shared)
  end
  return quarto and doc:walk({ Str = no_shortcode }) or doc
end
