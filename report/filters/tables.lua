-- A table as the formats take it: rows of cells, whose text is a string (ours) or Pandoc's inlines.
local M = {}

local function rows(list)
  return { head = pandoc.List(), body = pandoc.List(), notes = pandoc.List(list or {}), widths = pandoc.List() }
end

-- From pse_lib's JSON. A form's note has no answer, so it takes that column too.
function M.from_data(data, is_form)
  local model = rows(data.notes)
  local function row(texts, bold)
    local cells = pandoc.List()
    for i, column in ipairs(data.columns) do
      cells[i] = { text = texts[i], side = column.align, range = column.is_range, asides = column.has_asides, columns = 1 }
    end
    if is_form and texts[3] == "" then
      cells:remove(3)
      cells[2].columns = 2
    end
    return { cells = cells, bold = bold }
  end
  model.widths, model.is_form = pandoc.List(data.widths), is_form
  model.head:insert(row(pandoc.List(data.columns):map(function(column) return column.title end)))
  for _, group in ipairs(data.groups) do
    if group.name ~= "" then
      model.body:insert({ group = true, cells = { { text = group.name, side = "left", columns = #data.columns } } })
    end
    for _, line in ipairs(group.lines) do model.body:insert(row(line.cells, line.bold)) end
  end
  return model
end

local function all_rows(tbl)
  local body = pandoc.List()
  for _, part in ipairs(tbl.bodies) do body:extend(part.head .. part.body) end
  return tbl.head.rows, body, tbl.foot.rows
end

local function is_plain(cell)
  local block = cell.contents[1]
  local styled = #cell.attributes > (cell.attributes.scope and 1 or 0) + (cell.attributes["quarto-table-cell-role"] and 1 or 0)
  return cell.row_span == 1 and not styled and #cell.contents <= 1 and (not block or block.t == "Plain" or block.t == "Para")
end

-- From an author's table. One with merged rows, colours or lists is left to Pandoc: this gives nil.
function M.from_pandoc(tbl)
  local model, head, body, foot = rows(), all_rows(tbl)
  for _, row in ipairs(head .. body .. foot) do
    if #row.cells:filter(is_plain) < #row.cells then return nil end
  end
  if #body == 0 or foot:find_if(function(row) return #row.cells > 1 end) then
    return nil
  end
  local numeric, longest, total = {}, {}, 0
  for _, row in ipairs(head .. body) do
    for i, cell in ipairs(#row.cells == #tbl.colspecs and row.cells or {}) do
      longest[i] = math.max(longest[i] or 0, utf8.len(pandoc.utils.stringify(cell.contents)))
    end
  end
  for _, row in ipairs(body) do
    for i, cell in ipairs(#row.cells == #tbl.colspecs and row.cells or {}) do
      numeric[i] = numeric[i] ~= false and not pandoc.utils.stringify(cell.contents):gsub("[−–]", ""):find("[^%d%p ]")
    end
  end
  model.widths_given = tbl.colspecs[1][2] ~= nil
  for i, spec in ipairs(tbl.colspecs) do
    model.widths[i] = spec[2] or (math.min(longest[i] or 0, 45) + 8) / 100
    total = total + model.widths[i]
  end
  model.widths = model.widths:map(function(width) return width / total end)

  local function row(source)
    local cells, column = pandoc.List(), 1
    for i, cell in ipairs(source.cells) do
      local align = cell.alignment ~= "AlignDefault" and cell.alignment or tbl.colspecs[column][1]
      local side = align == "AlignDefault" and (numeric[column] and column > 1 and "right" or "left") or align:sub(6):lower()
      cells[i] = { text = pandoc.utils.blocks_to_inlines(cell.contents), side = side, columns = cell.col_span }
      column = column + cell.col_span
    end
    return { cells = cells, group = source.classes:includes("gt_group_heading_row") }
  end
  model.head, model.body = head:map(row), body:map(row)
  model.notes = foot:map(function(note) return pandoc.utils.blocks_to_inlines(note.cells[1].contents) end)
  return model
end

-- For the embedded engine: what great_tables or pandas wrote, with its emphasis and colours.
function M.from_html(html, shared)
  if html:find("#T_%w+_row") then shared.needs_quarto("A table from pandas' Styler") end
  local function restyle(cell)
    local style = cell.attributes.style or ""
    for pattern, element in pairs({ ["weight:%s*bold"] = pandoc.Strong, ["style:%s*italic"] = pandoc.Emph }) do
      if style:find(pattern) then cell.contents = { pandoc.Plain({ element(pandoc.utils.blocks_to_inlines(cell.contents)) }) } end
    end
    local attributes = {}
    for key, name in pairs({ fill = "background%-color", ["text:fill"] = "color" }) do
      local colour = (";" .. style):match("[; ]" .. name .. ":%s*(#?%w+)")
      if colour then
        attributes["typst:" .. key] = shared.format == "typst" and ('colour("%s")'):format(colour) or nil
        attributes.style = style
      end
    end
    for _, side in ipairs({ "Left", "Center", "Right" }) do
      if cell.classes:includes("gt_" .. side:lower()) then cell.alignment = "Align" .. side end
    end
    cell.attr = pandoc.Attr("", {}, attributes)
  end
  return shared.read_html(html):walk({
    Div = function(div) return div.content end,
    Span = function(span) return span.content end,
    Table = function(tbl)
      local head, body, foot = all_rows(tbl)
      for _, row in ipairs(head .. body .. foot) do row.cells:map(restyle) end
      tbl.attr = pandoc.Attr()
      return tbl
    end,
  })
end

return M
