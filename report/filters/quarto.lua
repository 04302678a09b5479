-- Take over the plain tables and figures that Quarto has numbered. It would wrap each in a table
-- in Word, with a fixed number, and in the PDF let a long table overprint itself.
local function has_options(float)
  for key in pairs(float.attributes) do
    if key:find("^layout") or key:find("cap%-location") or key == "fig-align" then return true end
  end
  return float.has_subfloats or pandoc.List(float.classes):find_if(function(class)
    return class:find("column%-") or class:find("^margin")
  end)
end

local function has_own_numbering(meta)
  for key in pairs(type(meta.crossref) == "table" and meta.crossref or {}) do
    if key == "chapters" or key:find("%-labels$") or key:find("^labels") or key:find("%-title$") then return true end
  end
end

return function(doc, shared)
  local numbers, own_numbering, panels = {}, has_own_numbering(doc.meta), shared.load("panels")

  local last

  local function unwrapped(div)
    local plain = not div.classes:find_if(function(class) return not class:find("^cell") end)
    for key in pairs(div.attributes) do plain = plain and key == "execution_count" end
    local is_float_or_table = #div.content == 1 and (div.content[1].t == "Table" or shared.has_class(div.content[1], "float"))
    return plain and is_float_or_table and (#div.classes > 0 or div.identifier == "") and div.content or nil
  end

  local function float(el)
    local kind = shared.kinds[el.identifier:match("^(%a+)%-")]
    if not kind or el.parent_id or not el.order or own_numbering then
      return nil
    end
    local number, caption = el.order.order, quarto.utils.as_inlines(el.caption_long or {})
    if not has_options(el) then
      -- With a list of captions, each of a cell's figures comes with the cell's label.
      local id = el.identifier == last and last .. "-" .. number or el.identifier
      numbers[id], last = number, el.identifier
      return shared.float(kind, id, number, caption, quarto.utils.as_blocks(el.content))
    elseif shared.format == "docx" then -- Quarto draws it, and docx.lua makes its number a field
      local marks = { class = "caption", kind = kind, number = tostring(number), of = el.identifier }
      el.caption_long = pandoc.Plain({ pandoc.Span(caption, marks) })
      return el
    end
  end

  -- In the PDF, Quarto would number a picture that has no label, and lose such a table's caption.
  local function unnumbered(kind, id, caption, body)
    return shared.float(kind, id, nil, caption, body)
  end

  -- In Typst too as a link with its words, so that the first layout has its final lines.
  local function references(inlines)
    for first = #inlines, 1, -1 do
      local id = inlines[first].t == "RawInline" and inlines[first].text:match("^#ref%(<(.-)>")
      if numbers[id] then
        local words = pandoc.Inlines({})
        while inlines[first + 1].text ~= "])" do words:insert(inlines:remove(first + 1)) end
        inlines:remove(first + 1)
        words:insert(pandoc.Str((#words > 0 and "\u{a0}" or "") .. numbers[id]))
        inlines[first] = pandoc.Link(words, "#" .. id, "", { class = "quarto-xref" })
      end
    end
    return inlines
  end

  local function callout(el)
    if not el.attr.identifier:find("^%l%l%l%-") and shared.data.labels.callouts[el.type] then -- Quarto's numbered ones stay
      local title = el.title and quarto.utils.as_inlines(el.title)
      return panels.callout(el.type, title, quarto.utils.as_blocks(el.content), el.collapse and tostring(el.collapse), shared)
    end
  end

  local function tabset(el)
    local tabs = pandoc.List()
    for i = 1, #el.tabs do
      tabs[i] = { title = quarto.utils.as_inlines(el.tabs[i].title), blocks = quarto.utils.as_blocks(el.tabs[i].content) }
    end
    return panels.tabset(tabs, el.level, shared)
  end

  doc = quarto._quarto.ast.walk(doc, { FloatRefTarget = float, Callout = callout, Tabset = tabset })
  return doc:walk(shared.captioned(unnumbered)):walk({
    Div = unwrapped,
    Span = shared.load("tables").footnote_mark,
    Inlines = shared.format == "typst" and references or nil,
    Strong = function(strong) -- Quarto only warns
      local broken = pandoc.utils.stringify(strong):match("^%?(@%l+%-%S+)$")
      if broken then shared.fail("Broken cross-reference: " .. broken) end
    end,
  })
end
