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
  local numbers, own_numbering = {}, has_own_numbering(doc.meta)

  local function unwrapped(div)
    local plain = not div.classes:find_if(function(class) return not class:find("^cell") end)
    for key in pairs(div.attributes) do plain = plain and key == "execution_count" end
    local is_float_or_table = #div.content == 1 and (div.content[1].t == "Table" or shared.has_class(div.content[1], "float"))
    return plain and is_float_or_table and (#div.classes > 0 or div.identifier == "") and div.content or nil
  end

  local function float(el)
    local kind, special = shared.kinds[el.identifier:match("^(%a+)%-")], has_options(el)
    if not kind or el.parent_id or not el.order or own_numbering or special and shared.format ~= "docx" then
      return nil
    end
    local caption = quarto.utils.as_inlines(el.caption_long or {})
    local body = pandoc.Blocks(quarto.utils.as_blocks(el.content))
    if special then -- Word's caption must still be a field, or its numbers would drift
      body = { pandoc.Div(body, pandoc.Attr("", {}, el.attributes)) }
    end
    numbers[el.identifier] = el.order.order
    return shared.float(kind, el.identifier, el.order.order, caption, body)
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

  doc = quarto._quarto.ast.walk(doc, { FloatRefTarget = float })
  return doc:walk({
    Div = unwrapped,
    Inlines = shared.format == "typst" and references or nil,
    Strong = function(strong) -- Quarto only warns
      local broken = pandoc.utils.stringify(strong):match("^%?(@%l+%-%S+)$")
      if broken then shared.fail("Broken cross-reference: " .. broken) end
    end,
  })
end
