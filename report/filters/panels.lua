-- Callouts and tabsets. Quarto's own need Bootstrap and scripts, which our page does without.
local M, tabsets = {}, 0

local function around(format, before, blocks, after)
  return pandoc.Blocks({ pandoc.RawBlock(format, before) }) .. blocks .. pandoc.Blocks({ pandoc.RawBlock(format, after) })
end

local function disclosure(attributes, title, body)
  return around("html", "<details" .. attributes .. "><summary>", pandoc.Blocks({ pandoc.Plain(title) }), "</summary>")
    .. around("html", "<div>", body, "</div></details>")
end

-- With `collapse` true or false, a reader of the web page can open and close it.
function M.callout(kind, title, body, collapse, shared)
  local heading = pandoc.Strong(title and #title > 0 and title or shared.data.labels.callouts[kind])
  local blocks = pandoc.Blocks({ pandoc.Para({ heading }) }) .. body
  if shared.format == "html" and collapse then
    blocks = disclosure(collapse == "false" and " open" or "", { heading }, body)
  end
  if shared.format == "typst" then
    return around("typst", ('#panel("%s")['):format(kind), blocks, "]")
  elseif shared.format == "docx" then
    blocks[1].content:insert(1, pandoc.RawInline("openxml", "<w:pPr><w:keepNext/></w:pPr>"))
    blocks = blocks:walk({ Plain = function(item) return pandoc.Para(item.content) end }) -- or a list leaves the box
    -- Word joins two boxes that touch.
    local gap = pandoc.RawBlock("openxml", '<w:p><w:pPr><w:pStyle w:val="TableEnd"/><w:spacing w:after="0"/></w:pPr></w:p>')
    return { pandoc.Div(blocks, { ["custom-style"] = "Callout " .. kind:gsub("^.", string.upper) }), gap }
  end
  return pandoc.Div(blocks, { class = "callout callout-" .. kind })
end

-- On paper the tabs follow each other. On the web, one is open at a time, with no script.
function M.tabset(tabs, level, shared)
  tabsets = tabsets + 1
  local blocks = pandoc.Blocks({})
  for i, tab in ipairs(tabs) do
    tab.blocks = pandoc.Blocks(tab.blocks):walk({
      Header = function(header)
        header.classes:extend({ "unnumbered", "unlisted" })
        return header
      end,
    })
    if shared.format == "html" then
      blocks:extend(disclosure((' name="tabs-%d"%s'):format(tabsets, i == 1 and " open" or ""), tab.title, tab.blocks))
    else
      blocks:insert(pandoc.Header(math.max(level, 3), tab.title, { class = "unnumbered unlisted" }))
      blocks:extend(tab.blocks)
    end
  end
  return shared.format == "html" and pandoc.Div(blocks, { class = "tabs" }) or blocks
end

return M
