-- Mark each acronym in the web page's text with its meaning, which theme/page.css shows.
local function is_wordy(character)
  return character:find("^%w") or pandoc.text.upper(character) ~= pandoc.text.lower(character)
end

-- Where the acronym first stands as a word, or as its plural.
local function find(text, acronym)
  local from, to = text:find(acronym, 1, true)
  while from do
    local before = text:sub(1, from - 1):match(utf8.charpattern .. "$") or ""
    local last = text:sub(to + 1, to + 1) == "s" and to + 1 or to
    local after = text:match(utf8.charpattern, last + 1) or ""
    if before ~= "-" and not is_wordy(before) and not is_wordy(after) then
      return from, last
    end
    from, to = text:find(acronym, to + 1, true)
  end
end

return function(blocks, shared)
  local meanings, met = shared.data.acronyms, {}
  local plain = {} -- the words known to hold none, since most come again and again

  local function first_in(text)
    local best
    for acronym in pairs(meanings) do
      local from, to = find(text, acronym)
      if from and (not best or from < best.from or from == best.from and #acronym > #best.acronym) then
        best = { from = from, to = to, acronym = acronym }
      end
    end
    return best
  end

  local function mark(str)
    local rest = str.text
    local found = not plain[rest] and first_in(rest)
    if not found then
      plain[rest] = true
      return nil
    end
    local pieces = pandoc.Inlines({})
    while found do
      -- With -1 a tap still gives the focus, but Tab stops only at a chapter's first use.
      local open = ('<abbr tabindex="%d" data-meaning="%s">'):format(
        met[found.acronym] and -1 or 0, shared.attribute(meanings[found.acronym])
      )
      met[found.acronym] = true
      pieces:extend({
        pandoc.Str(rest:sub(1, found.from - 1)),
        pandoc.RawInline("html", open),
        pandoc.Str(rest:sub(found.from, found.to)),
        pandoc.RawInline("html", "</abbr>"),
      })
      rest = rest:sub(found.to + 1)
      found = first_in(rest)
    end
    return pieces .. pandoc.Inlines({ pandoc.Str(rest) }), false
  end

  local function leave(el) return el, false end
  return blocks:walk({
    traverse = "topdown",
    Header = function(header)
      if header.level == 1 then met = {} end
      return leave(header)
    end,
    Link = leave,
    Image = leave,
    DefinitionList = leave,
    Div = function(div) return div, not div.classes:includes("works") end,
    Str = mark,
  })
end
