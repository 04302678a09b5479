-- Read great_tables' HTML back into native tables. Until now, no step had to walk their cells.
return function(doc, shared)
  return doc:walk({
    RawBlock = function(raw) return shared.is_html_table(raw) and shared.read_html(raw) or nil end,
  })
end
