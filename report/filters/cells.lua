-- Turn what the cells printed into native content, and drop the sections that do not apply.
local KNOWN_DIVS = pandoc.List({
  "acronyms", "callout-note", "content-visible", "contents", "form", "headline", "only-html",
})

local function citation(span)
  if span.classes:includes("cite") then
    local keys = pandoc.List()
    for key in pandoc.utils.stringify(span):gmatch("%S+") do
      keys:insert(pandoc.Citation(key, "NormalCitation"))
    end
    return pandoc.Cite(span.content, keys)
  end
end

local function code_lines(block, shared)
  local lines = pandoc.Inlines({})
  for line in (block.text .. "\n"):gmatch("(.-)\n") do
    lines:extend(#lines > 0 and { pandoc.LineBreak() } or {})
    lines:extend(shared.split_at_braces(line, pandoc.Code))
  end
  return pandoc.Para(lines)
end

-- The authors' headings go below the section that holds them, whatever level they typed.
local function nest(blocks, section, shared)
  local first = blocks[1]
  local function title(header)
    return pandoc.text.lower(pandoc.utils.stringify(header))
  end
  if section and first and first.t == "Header" and title(first) == title(section) then
    blocks:remove(1)
  end
  local top = 6
  blocks:walk({ Header = function(header) top = math.min(top, header.level) end })
  return blocks:walk({
    Span = citation,
    Link = function(link) return pandoc.Link(link.content, link.target, "", { class = "authored" }) end,
    Code = function(code) return shared.split_at_braces(code.text, pandoc.Code) end,
    CodeBlock = function(block) return code_lines(block, shared) end,
    -- The empty string keeps Quarto from taking a lone picture for a figure of its own.
    Image = function(image) return { pandoc.Image(image.caption, image.src), pandoc.Str("") } end,
    Header = function(header)
      local level = header.level - top + (section and section.level or 0) + 1
      return pandoc.Header(math.min(level, 4), header.content)
    end,
  })
end

return function(doc, shared)
  doc = doc:walk({
    Div = function(div)
      if div.classes:includes("cell") or div.classes:includes("cell-output") then
        return div.content
      end
    end,
    CodeBlock = function(block)
      if block.classes:includes("pse-meta") then
        shared.data = pandoc.json.decode(block.text, false)
        return {}
      end
    end,
  })
  if not shared.data then
    shared.fail("The document needs a cell that calls doc.metadata().")
  end

  doc = doc:walk({
    Div = function(div)
      for _, class in ipairs(div.classes) do
        if not KNOWN_DIVS:includes(class) then
          shared.fail("The report has no layout for the block ." .. class)
        end
      end
      if div.classes:includes("only-html") and shared.format ~= "html" then
        return {}
      elseif div.classes:includes("content-visible") then
        local flag = (div.attributes["when-meta"] or ""):match("^has%.(.+)")
        if not flag then
          shared.fail('.content-visible needs when-meta="has.<name>".')
        end
        return shared.data.has[flag] and div.content or {}
      elseif div.identifier == "" and #div.classes == 1 and div.classes[1] == "only-html" then
        return div.content
      end
    end,
  })

  local section
  doc = doc:walk({
    Header = function(header) section = header end,
    RawBlock = function(raw)
      if raw.format == "html" and not shared.is_html_table(raw) then
        local blocks = shared.read_html(raw)
        local authored = blocks[1] and blocks[1].t == "Div" and blocks[1].classes:includes("authored")
        return authored and nest(blocks[1].content, section, shared) or blocks
      end
    end,
  })

  for _, key in ipairs({ "title", "subtitle", "running", "source", "publisher" }) do
    doc.meta[key] = shared.data[key] ~= "" and pandoc.Inlines(shared.data[key]) or nil
  end
  doc.meta.cover = shared.data.cover
  return doc
end
