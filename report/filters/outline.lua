-- Rename, drop and order the chapters as `report` in study.yml says.
local GROUPS = { "front", "chapters", "annexes" }
local CLASSES = { front = { "unnumbered", "front-matter" }, chapters = {}, annexes = { "annex", "new-page" } }

-- Each chapter as its blocks. The first has no name: it is what stands before any heading.
local function split(blocks, shared)
  local parts = pandoc.List({ { blocks = pandoc.Blocks({}) } })
  for _, block in ipairs(blocks) do
    if block.t == "Header" and block.level == 1 or shared.has_class(block, "contents") then
      local name = block.t == "Div" and "contents" or block.identifier:match("^sec%-(.+)")
      parts:insert({ name = name, blocks = pandoc.Blocks({}) })
    end
    parts[#parts].blocks:insert(block)
  end
  return parts
end

local function place(part, group)
  local heading = part.blocks[1]
  if heading.t == "Header" then
    local is_summary = part.name == "summary" and group == "chapters"
    heading.classes = pandoc.List(is_summary and { "unnumbered" } or CLASSES[group]):clone()
  end
end

-- A chapter that only the team's project knows stays behind the one that it follows there.
local function ordered(parts, outline)
  local listed, last = { references = true }, parts[1]
  for _, group in ipairs(GROUPS) do
    for _, name in ipairs(outline[group]) do listed[name] = true end
  end
  local by_name = {}
  for i = 2, #parts do
    if listed[parts[i].name] then
      last, by_name[parts[i].name] = parts[i], parts[i]
    else
      last.blocks:extend(parts[i].blocks)
    end
  end
  local result = pandoc.List({ parts[1] })
  for _, group in ipairs(GROUPS) do
    for _, name in ipairs(outline[group]) do
      if by_name[name] then
        place(by_name[name], group)
        result:insert(by_name[name])
      end
    end
  end
  return result .. pandoc.List({ by_name.references })
end

return function(doc, shared)
  local outline = shared.data.outline
  shared.dropped = pandoc.Blocks({})
  if not outline then
    return doc
  end
  local parts = split(doc.blocks, shared):filter(function(part)
    local title, first = outline.titles[part.name], part.blocks[1]
    if title and first.t == "Header" then
      first.content = pandoc.Inlines(title)
    elseif title then
      first.content = { pandoc.Plain(title) }
    end
    if pandoc.List(outline.dropped):includes(part.name) then
      shared.dropped:extend(part.blocks)
      return false
    end
    return true
  end)
  local blocks = pandoc.Blocks({})
  for _, part in ipairs(outline.ordered and ordered(parts, outline) or parts) do
    blocks:extend(part.blocks)
  end
  local opening = blocks:find_if(function(block)
    return block.t == "Header" and block.level == 1 and not block.classes:includes("front-matter")
  end)
  if opening and not opening.classes:includes("new-page") then opening.classes:insert("new-page") end
  doc.blocks = blocks
  return doc
end
