-- Number sections, tables and figures, and resolve @sec-, @tbl- and @fig- references.
-- Quarto's own numbering wraps Word tables in tables, and lets a broken reference pass.
local KINDS = { tbl = "table", fig = "figure" }

return function(doc, shared)
  local labels, targets = shared.data.labels, {}
  local counts = { table = 0, figure = 0, chapter = 0, annex = 0, section = 0, heading = 0 }
  local chapter

  local function count(kind)
    counts[kind] = counts[kind] + 1
    return counts[kind]
  end

  local function register(name, id, text)
    if targets[name] then
      shared.fail("Two things have the identifier " .. name)
    end
    targets[name] = pandoc.Link(text, "#" .. id)
    shared.anchors["#" .. id] = true
  end

  local function header(el)
    local number, word = nil, labels.section
    if el.level == 1 then
      counts.section = 0
      if el.classes:includes("annex") then
        chapter, word = string.char(64 + count("annex")), labels.annex
      else
        chapter = not el.classes:includes("unnumbered") and tostring(count("chapter")) or nil
      end
      number = chapter
    elseif el.level == 2 and chapter and not el.classes:includes("unnumbered") then
      number = chapter .. "." .. count("section")
    end
    local name = el.identifier
    el.identifier = name:match("^sec%-(.+)") or "heading-" .. count("heading")
    if name:match("^sec%-") then
      register(name, el.identifier, number and word .. "\u{a0}" .. number or el.content)
    end
    if number then
      el.attributes.prefix = word == labels.annex and word .. "\u{a0}" .. number or number
    end
    return el
  end

  local function float(div)
    local prefix, rest = div.identifier:match("^(%a+)%-(.+)")
    local kind = KINDS[prefix]
    if not kind then
      return nil
    end
    local body, caption = div.content[1], div.content[2]
    local known = body and (body.t == "Table" or shared.is_html_table(body) or shared.is_figure(body))
    if #div.content ~= 2 or caption.t ~= "Para" or not known then
      shared.fail(div.identifier .. " must hold one table or figure, then its caption.")
    end
    local id, number = kind .. "-" .. rest, tostring(count(kind))
    register(div.identifier, id, labels[kind] .. "\u{a0}" .. number)
    local attributes = { label = labels[kind], number = number }
    return pandoc.Div({ pandoc.Plain(caption.content), body }, pandoc.Attr(id, { "float" }, attributes))
  end

  local function is_ours(name)
    return name:match("^sec%-") or KINDS[name:match("^(%a+)%-")]
  end

  return doc:walk({ Header = header, Div = float }):walk({
    Link = function(link)
      local name = link.target:match("^#(.+)") or ""
      if targets[name] then
        return pandoc.Link(link.content, targets[name].target)
      elseif is_ours(name) and not link.classes:includes("authored") then
        shared.fail("Broken link: #" .. name)
      end
    end,
    Cite = function(cite)
      local name = cite.citations[1].id
      if is_ours(name) then
        return targets[name] or shared.fail("Broken cross-reference: @" .. name)
      end
    end,
  })
end
