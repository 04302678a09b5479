-- Callouts, tabsets and numbered equations as the embedded engine draws them. Quarto draws its own.
local M, tabsets = {}, 0

local function around(format, before, blocks, after)
  return pandoc.Blocks({ pandoc.RawBlock(format, before) }) .. blocks .. pandoc.Blocks({ pandoc.RawBlock(format, after) })
end

function M.callout(div, kind, shared)
  local blocks, title = div.content:clone(), div.attributes.title
  if blocks[1] and blocks[1].t == "Header" and not title then
    title = blocks:remove(1).content
  else
    title = pandoc.utils.blocks_to_inlines(pandoc.read(title or shared.data.labels.callouts[kind]).blocks)
  end
  blocks:insert(1, pandoc.Para({ pandoc.Strong(title) }))
  if shared.format == "typst" then
    return around("typst", ('#panel("%s")['):format(kind), blocks, "]")
  elseif shared.format == "docx" then
    blocks[1].content:insert(1, pandoc.RawInline("openxml", "<w:pPr><w:keepNext/></w:pPr>"))
    local gap = pandoc.RawBlock("openxml", '<w:p><w:pPr><w:pStyle w:val="TableEnd"/></w:pPr></w:p>') -- or two boxes join
    return { pandoc.Div(blocks, { ["custom-style"] = "Callout " .. kind:gsub("^.", string.upper) }), gap }
  end
  return pandoc.Div(blocks, { class = "callout callout-" .. kind })
end

-- On paper the tabs follow each other. On the web, one is open at a time, with no script.
function M.tabset(div, shared)
  local first, tabs = div.content[1], pandoc.List()
  if not first or first.t ~= "Header" then
    shared.fail("A tabset must start with a heading, which names its first tab.")
  end
  for _, block in ipairs(div.content) do
    if block.t == "Header" and block.level == first.level then
      tabs:insert({ title = block.content, blocks = pandoc.Blocks({}) })
    else
      tabs[#tabs].blocks:insert(block)
    end
  end
  tabsets = tabsets + 1
  local blocks = pandoc.Blocks({})
  for i, tab in ipairs(tabs) do
    if shared.format == "html" then
      local open = ('<details name="tabs-%d"%s><summary>'):format(tabsets, i == 1 and " open" or "")
      local title = around("html", open, pandoc.Blocks({ pandoc.Plain(tab.title) }), "</summary>")
      blocks:extend(title .. around("html", "<div>", tab.blocks, "</div></details>"))
    else
      blocks:insert(pandoc.Header(math.max(first.level, 3), tab.title, { class = "unnumbered unlisted" }))
      blocks:extend(tab.blocks)
    end
  end
  return shared.format == "html" and pandoc.Div(blocks, { class = "tabs" }) or blocks
end

function M.equation(math, id, number, shared)
  if shared.format == "typst" then
    local function code(text) return pandoc.RawInline("typst", text) end
    return pandoc.Span({ code(("#numbered-equation(%d, <%s>)["):format(number, id)), math, code("]") })
  end
  return pandoc.Span(pandoc.Math(math.mathtype, ("%s \\qquad(%d)"):format(math.text, number)), { id = id })
end

return M
